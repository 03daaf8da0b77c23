import { compilePattern } from "./pattern";
import { counted, Refusal } from "./refusal";

/** A user's pattern, for work on many texts. */
export interface Finder {
  test(text: string): boolean;
  /** Adds to `found` the first group of each match, or the match if there is no group. Empty ones are left out. */
  collect(text: string, found: string[]): void;
  /** Replaces every match. In `template`, `$1` is a group, `$0` or `$&` the match, and `$$` a dollar sign. */
  replacer(template: string): (text: string) => string;
}

/**
 * RE2 takes linear time, but JavaScript's own engine is many times as fast where it does not backtrack far. So a
 * pattern that means the same in both, and that repeats no group, runs natively on texts short enough that even its
 * worst case is quick.
 */
export function compileFinder(
  source: string,
  { ignoreCase = false, mayRunNatively = true }: { ignoreCase?: boolean; mayRunNatively?: boolean } = {},
): Finder {
  const pattern = compilePattern(source, { ignoreCase });
  const groupCount = pattern.groupCount();
  const twin = mayRunNatively ? nativeTwinOf(source) : undefined;
  const native = new RegExp(twin?.source ?? "", ignoreCase ? "giu" : "gu");
  const maxLength = twin?.maxLength ?? -1;
  const wanted = Math.min(1, groupCount);
  return {
    test(text) {
      native.lastIndex = 0;
      return text.length <= maxLength ? native.test(text) : pattern.test(text);
    },
    collect(text, found) {
      if (text.length <= maxLength && groupCount === 0) {
        for (const match of text.match(native) ?? []) if (match) found.push(match);
      } else if (text.length <= maxLength) {
        native.lastIndex = 0;
        for (const match of text.matchAll(native)) if (match[1]) found.push(match[1]);
      } else {
        for (const matcher = pattern.matcher(text); matcher.find();)
          if (matcher.group(wanted)) found.push(matcher.group(wanted)!);
      }
    },
    replacer(template) {
      const parts = partsOf(template, groupCount);
      const nativeTemplate = parts
        .map((part) =>
          typeof part === "string"
            ? part.replaceAll("$", "$$$$")
            : part === 0
              ? "$&"
              : `$${String(part).padStart(2, "0")}`,
        )
        .join("");
      return (text) => {
        if (text.length <= maxLength) return text.replace(native, nativeTemplate);
        let [result, end] = ["", 0];
        for (const matcher = pattern.matcher(text); matcher.find(); end = matcher.end())
          result +=
            text.slice(end, matcher.start()) +
            parts.map((part) => (typeof part === "string" ? part : (matcher.group(part) ?? ""))).join("");
        return result + text.slice(end);
      };
    },
  };
}

/** Text, and the numbers of groups. */
function partsOf(template: string, groupCount: number): (string | number)[] {
  return template.split(groupCount > 9 ? /(\$(?:\d\d?|[$&]))/ : /(\$[\d$&])/).map((part, at) => {
    if (at % 2 === 0 || part === "$$") return at % 2 === 0 ? part : "$";
    const group = part === "$&" ? 0 : Number(part.slice(1));
    if (group > groupCount)
      throw new Refusal(
        `The replacement has ${part}, but the pattern has ${counted(groupCount, "group")}. Write $$ for a dollar sign.`,
      );
    return group;
  });
}

/** The most steps that one text may take in the worst case. */
const MAX_STEPS = 3e7;
const TOKEN =
  /\[\^?(?:\\[^\p{L}\p{N}]|\\[dwt]|[^\\[\]])+\]|\\[^\p{L}\p{N}]|\\[dDwWbBsSt]|\(\?:|(?:[*+?]|\{\d{1,3}(?:,\d{0,3})?\})\??|[^\\[\]{}]/uy;
/** What is written otherwise in JavaScript. */
const RESPELT: Readonly<Record<string, string>> = {
  ".": "[^\\n]",
  "\\s": "[\\t\\n\\f\\r ]",
  "\\S": "[^\\t\\n\\f\\r ]",
};

function nativeTwinOf(pattern: string): { source: string; maxLength: number } | undefined {
  let [source, previous, loops, branches] = ["", "", 0, 1];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < pattern.length;) {
    const token = TOKEN.exec(pattern)?.[0];
    const isRepeat = token !== undefined && /^[*+?{]/.test(token);
    if (token === undefined || (isRepeat && /^[()]/.test(previous))) return undefined;
    if (isRepeat && /^[*+]|,/.test(token)) loops++;
    else if (token === "|" || token[0] === "?") branches *= 2;
    else if (isRepeat) branches *= Math.max(1, parseInt(token.slice(1)));
    source +=
      RESPELT[token] ??
      token.replace(/\\([^\p{L}\p{N}])/gu, (_, mark: string) => `\\u{${mark.codePointAt(0)!.toString(16)}}`);
    previous = token;
  }
  try {
    new RegExp(source, "u");
  } catch {
    return undefined;
  }
  // A search from each place, with each way to divide the rest among the loops: n choose (loops + 1).
  const divisions = Array.from({ length: loops + 1 }, (_, at) => at + 1).reduce((product, factor) => product * factor);
  return branches > 1000
    ? undefined
    : { source, maxLength: ((MAX_STEPS * divisions) / branches) ** (1 / (loops + 1)) - loops };
}
