import { grouped, quoted, Refusal } from "../text/refusal";

/** Returns `value` as a `T`, or refuses with a message that calls it `name`. */
export interface Check<T> {
  (value: unknown, name: string): T;
  /** What it takes, for front ends whose arguments are all text. Absent for text. */
  readonly form?: Form;
}

export type Form =
  | { readonly type: "flag" | "number" }
  | { readonly type: "choice"; readonly choices: readonly string[] }
  | { readonly type: "array"; readonly member: Check<unknown> }
  | { readonly type: "object"; readonly shape: Checks };
export type Checks = Readonly<Record<string, Check<unknown>>>;
export type Checked<Shape extends Checks> = { readonly [Name in keyof Shape]?: ReturnType<Shape[Name]> };

function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function withForm<T>(form: Form | undefined, checkValue: (value: unknown, name: string) => T): Check<T> {
  return Object.assign(checkValue, { form });
}

export function check<T>(expected: string, test: (value: unknown) => boolean, form?: Form): Check<T> {
  return withForm(form, (value, name) => {
    if (!test(value)) throw new Refusal(`${name} must be ${expected}, not ${describe(value)}.`);
    return value as T;
  });
}

const HALF_A_PAIR = /\p{Surrogate}/u;

export const flag = check<boolean>("true or false", (value) => typeof value === "boolean", { type: "flag" });
/** Half of a surrogate pair would not survive saving. */
export const text = check<string>("text", (value) => typeof value === "string" && !HALF_A_PAIR.test(value));
export const someText = check<string>("text that is not empty", (value) => typeof value === "string" && value !== "");

export function wholeNumber(least: number, most = Infinity): Check<number> {
  const range = most === Infinity ? `from ${least} up` : `from ${least} to the limit of ${grouped(most)}`;
  return check(
    `a whole number ${range}`,
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    { type: "number" },
  );
}

export function oneOf<const T extends string>(choices: readonly T[]): Check<T> {
  return check(`one of ${choices.join(", ")}`, (value) => choices.includes(value as T), { type: "choice", choices });
}

export function arrayOf<T>(member: Check<T>): Check<T[]> {
  return withForm({ type: "array", member }, (value, name) =>
    Array.from(check<unknown[]>("an array", Array.isArray)(value, name), (each) => member(each, `Each of ${name}`)),
  );
}

/** An object with no members but those of `shape`, all optional. */
export function objectOf<Shape extends Checks>(shape: Shape): Check<Checked<Shape>> {
  const isObject = check<object>(
    "an object",
    (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  );
  return withForm({ type: "object", shape }, (value, name) => {
    const members = Object.entries(isObject(value, name)).filter(([, member]) => member !== undefined);
    const checked = members.map(([key, member]) => {
      if (Object.hasOwn(shape, key)) return [key, shape[key]!(member, `"${key}"`)];
      throw new Refusal(`${name} has no member ${quoted(key)}; it takes ${Object.keys(shape).join(", ")}.`);
    });
    return Object.fromEntries(checked) as Checked<Shape>;
  });
}
