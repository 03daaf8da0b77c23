// The rules of `keepInStep`, and which files they tie together. Nothing here reads a file or loads a format.

import { flag, objectOf, oneOf, someText, text } from "../../operations/checks";
import { quoted, Refusal } from "../../text/refusal";
import { compileFiles, oneOrMore, type Rule } from "../rules";

/** A rule as it is written in the settings. */
export interface WrittenStepRule extends StepOptions {
  readonly files: string | readonly string[];
  readonly like: { readonly file: string; readonly list?: string };
}

export interface StepOptions {
  readonly list?: string;
  readonly deep?: boolean;
  readonly allow?: "missing" | "extra";
  readonly ignore?: string | readonly string[];
  readonly sameOrder?: boolean;
  readonly fill?: Fill;
}

export type Fill = "empty" | "copy";

/** Its globs and its functions take paths from the root of the settings. */
export interface StepRule extends StepOptions, Pick<Rule, "globs" | "matches"> {
  readonly like: WrittenStepRule["like"];
  /** The rules' folder, from the root: empty, or with a slash at its end. It may lie above the root. */
  readonly home: string;
  /** The same path from `home`. */
  fromHome(path: string): string;
}

/** What ties one follower to its source. */
export interface Link {
  readonly rule: StepRule;
  /** From the rule's `home`, and inside it. */
  readonly source: string;
}

const OWN_NAME = "{name}";

export const STEP_CHECKS = {
  files: oneOrMore(someText),
  list: text,
  deep: flag,
  like: objectOf({ file: someText, list: text }),
  allow: oneOf(["missing", "extra"]),
  ignore: oneOrMore(someText),
  sameOrder: flag,
  fill: oneOf(["empty", "copy"]),
};

/** A rule whose folder is the root. */
export function parseStepRule(written: unknown): StepRule {
  const { files, like, ...options } = objectOf(STEP_CHECKS)(written, "It");
  const { globs, matches } = compileFiles(files, Array.isArray((written as WrittenStepRule).files), undefined);
  if (like?.file === undefined) throw new Refusal('It needs "like", with the "file" that the others follow.');
  const source = { file: pathInside(like.file), list: like.list ?? options.list };
  return { ...options, globs, matches, like: source, home: "", fromHome: (path) => path };
}

/** A path without `.` and `..`. Refuses one that leaves the folder that it counts from. */
function pathInside(path: string): string {
  const refusal = new Refusal(
    `${quoted(path)} is no file inside the rules' folder. Write its path from there, with /.`,
  );
  const steps: string[] = [];
  if (/^\/|^[a-z]:|^[a-z][\w+.-]*:\/|[\\\0]/i.test(path)) throw refusal;
  for (const step of path.split("/")) {
    if (step === ".." && steps.pop() === undefined) throw refusal;
    if (!["..", ".", ""].includes(step)) steps.push(step);
  }
  if (steps.length === 0) throw refusal;
  return steps.join("/");
}

const lastStepOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** What a file follows. A source never follows itself. */
export function linksOf(rules: readonly StepRule[], path: string): Link[] {
  return rules.flatMap((rule) => {
    if (!rule.matches(path)) return [];
    const source = rule.like.file.replaceAll(OWN_NAME, () => lastStepOf(path));
    return source === rule.fromHome(path) ? [] : { rule, source };
  });
}

/** The rules under which some file could follow the one at `path`. */
export function rulesLedBy(rules: readonly StepRule[], path: string): StepRule[] {
  return rules.filter(({ like, fromHome }) => {
    const own = fromHome(path);
    const [head, ...rest] = like.file.split(OWN_NAME) as [string, ...string[]];
    return rest.length === 0 ? own === head : own.startsWith(head) && own.endsWith(rest.at(-1)!);
  });
}
