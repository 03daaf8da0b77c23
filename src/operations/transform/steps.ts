// What a transform does to one text.

import { Refusal } from "../../text/refusal";
import { flag, objectOf, oneOf, someText, text, wholeNumber, type Checked } from "../checks";
import { KEY_CHECKS } from "../sort-key";

export const CASES = ["lower", "upper", "title", "camel", "pascal", "snake", "kebab", "constant"] as const;

export const TRANSFORM_CHECKS = {
  regex: someText,
  text: someText,
  replacement: text,
  ignoreCase: flag,
  case: oneOf(CASES),
  prefix: text,
  suffix: text,
  numberFrom: wholeNumber(0, Number.MAX_SAFE_INTEGER / 2),
  part: oneOf(["name", "content"]),
  key: objectOf({ column: KEY_CHECKS.column }),
};
export type Transform = Checked<typeof TRANSFORM_CHECKS>;

export interface Steps {
  replace(value: string): string;
  recase(value: string): string;
  /** What goes before the item at a place among those that are changed. */
  prefixAt(place: number): string;
  readonly suffix: string;
  /** All of them, in their order. */
  apply(value: string, place: number): string;
}

const same = (value: string): string => value;

export async function compileSteps(transform: Transform): Promise<Steps> {
  const { regex, text, replacement, case: name, prefix = "", suffix = "", numberFrom } = transform;
  if (regex !== undefined && text !== undefined) throw new Refusal('Give "text" or "regex", not both.');
  if (((regex ?? text) === undefined) !== (replacement === undefined))
    throw new Refusal('"replacement" goes with "text" or "regex", and each of those needs it.');
  if ([replacement, name, transform.prefix, transform.suffix, numberFrom].every((each) => each === undefined))
    throw new Refusal('This needs one of "replacement", "case", "prefix", "suffix" and "numberFrom".');
  const replace = replacement === undefined ? same : await replacerOf(transform, replacement);
  const recase = name ? await recaserOf(name) : same;
  const prefixAt = (place: number): string => (numberFrom === undefined ? prefix : `${numberFrom + place}. ${prefix}`);
  return {
    replace,
    recase,
    prefixAt,
    suffix,
    apply: (value, place) => prefixAt(place) + recase(replace(value)) + suffix,
  };
}

async function replacerOf({ regex, text, ignoreCase }: Transform, replacement: string): Promise<Steps["replace"]> {
  if (regex !== undefined)
    return (await import("../../text/finder")).compileFinder(regex, { ignoreCase }).replacer(replacement);
  const literal = new RegExp(text!.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"), ignoreCase ? "giu" : "gu");
  const template = replacement.replaceAll("$", "$$$$");
  return (value) => value.replace(literal, template);
}

async function recaserOf(name: (typeof CASES)[number]): Promise<Steps["recase"]> {
  if (name === "lower") return (value) => value.toLowerCase();
  if (name === "upper") return (value) => value.toUpperCase();
  const library = await import("change-case");
  // The same on every machine, whatever its language.
  const options = { locale: false, mergeAmbiguousCharacters: true } as const;
  if (name !== "title") return (value) => library[`${name}Case`](value, options) || value;
  // A sentence keeps its punctuation, which the library would drop.
  const capitalised = (value: string): string =>
    value.toLowerCase().replace(/(?<![\p{L}\p{M}\p{N}'’])\p{L}/gu, (letter) => letter.toUpperCase());
  return (value) =>
    /^[\p{L}\p{N}_]+$/u.test(value) ? library.capitalCase(value, options) || value : capitalised(value);
}
