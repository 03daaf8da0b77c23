// What languages ask of the order of parameters and arguments, and their grammars do not.

/** Gives what is wrong with some items, each as it is written. */
export type SignatureRule = (items: readonly string[]) => string | undefined;

/** No item that passes `isPlain` may follow one that matches `leader`. */
function noneAfter(leader: RegExp, isPlain: (item: string) => boolean, fault: string): SignatureRule {
  return (items) => {
    const first = items.findIndex((item) => leader.test(item));
    return first >= 0 && items.slice(first + 1).some(isPlain) ? fault : undefined;
  };
}

/** `rest` matches what stands for all further arguments, or for the block. */
export const restIsLast = (rest: RegExp): SignatureRule =>
  noneAfter(rest, () => true, "an item after the one that has to be last");

/** `named` matches an argument with a name, and `spread` one that may stand anywhere. */
export const namedAreLast = (named: RegExp, spread = /^\*|^\.\.\./): SignatureRule =>
  noneAfter(named, (item) => !named.test(item) && !spread.test(item), "an argument without a name after a named one");

export const pythonParameters: SignatureRule = (items) => {
  const star = items.findIndex((item) => item.startsWith("*"));
  const positional = (star < 0 ? items : items.slice(0, star)).filter((item) => item !== "/");
  const hasDefault = /^[^[(]*(?:\[.*\][^[(]*)?=/s;
  if (items[star] === "*" && !/^\w/.test(items[star + 1] ?? "")) return "a * without a parameter after it";
  if (items[0] === "/" || (star >= 0 && items.indexOf("/") > star)) return "a / where Python takes none";
  if (items.filter((item) => /^\*(?!\*)/.test(item)).length > 1) return "two parameters with a *";
  const lacksDefault = (item: string): boolean => !hasDefault.test(item);
  return (
    restIsLast(/^\*\*/)(items) ??
    noneAfter(hasDefault, lacksDefault, "a parameter without a default after one with a default")(positional)
  );
};
