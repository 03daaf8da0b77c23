import { RE2JS } from "re2js";
import { messageOf, quoted, Refusal } from "./refusal";

export type Pattern = RE2JS;

const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/\(\?<?[=!]/, "look-around"],
  [/\\[1-9]|\\k</, "back-references"],
  [/\(\?>/, "atomic groups"],
];

/** Compiles an RE2 pattern, which matches in linear time whoever wrote it. */
export function compilePattern(source: string, options: { ignoreCase?: boolean; dotAll?: boolean } = {}): Pattern {
  try {
    return RE2JS.compile(
      source,
      (options.ignoreCase ? RE2JS.CASE_INSENSITIVE : 0) | (options.dotAll ? RE2JS.DOTALL : 0),
    );
  } catch (error) {
    for (const [syntax, feature] of UNSUPPORTED) {
      const part = syntax.exec(source.replaceAll("\\\\", ""))?.[0];
      if (part) throw new Refusal(`The pattern ${quoted(source)} uses ${part}, and RE2 patterns have no ${feature}.`);
    }
    const reason = messageOf(error).replace(/^error parsing regexp: |\(\?[is]+\)/g, "");
    throw new Refusal(`The pattern ${quoted(source)} is not valid: ${reason}.`);
  }
}

/** The groups of the first match, or the match itself if the pattern has none. */
export function capture(pattern: Pattern, text: string): (string | undefined)[] | undefined {
  const matcher = pattern.matcher(text);
  if (!matcher.find()) return undefined;
  const count = matcher.groupCount();
  return count === 0
    ? [matcher.group(0)!]
    : Array.from({ length: count }, (_, at) => matcher.group(at + 1) ?? undefined);
}
