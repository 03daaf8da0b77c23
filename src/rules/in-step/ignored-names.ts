import { matchesWithWildcard } from "../list-patterns";
import type { StepOptions } from "./step-rules";

/** Matches what only a regular expression has. `debug.*` lacks it, and means the names below `debug`. */
const REGEX_SYNTAX = /[\^$|()[\]+?\\]|(?:^|[\W_])\.\*/;

/** The test of a rule's `ignore`. In a pattern `*` stands for any text, unless the pattern is evidently RE2. */
export async function ignoredNames(
  patterns: StepOptions["ignore"] = [],
): Promise<((name: string) => boolean) | undefined> {
  const all = [patterns].flat();
  if (all.length === 0) return undefined;
  const { compilePattern } = await import("../../text/pattern");
  const [regular, plain] = [true, false].map((wanted) => all.filter((each) => REGEX_SYNTAX.test(each) === wanted));
  const compiled = regular!.map((each) => compilePattern(each));
  return (name) =>
    all.includes(name) ||
    plain!.some((pattern) => matchesWithWildcard(pattern, name, "*", (a, b) => a === b)) ||
    compiled.some((pattern) => pattern.matcher(name).find());
}
