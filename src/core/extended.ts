/**
 * `{ ...base, ...more }`, for code that runs once for each list. In Node 20 an object that begins with a spread and then
 * gains members gets a shape of its own each time, which is slow to make and slows every function that reads it.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
