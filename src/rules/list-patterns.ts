/** Tests the stem of a list's path. */
export type StemMatcher = (stem: string) => boolean;

/**
 * A pattern of a rule's `lists`. Its steps are those of a path, between slashes: `**` stands for any number of steps, and
 * `*` for any text within one. A plain name, which has no slash, also matches the last step of a path.
 */
export function compileListPattern(pattern: string): StemMatcher {
  const isPlainName = pattern !== "" && !pattern.includes("/");
  const steps = isPlainName ? ["**", pattern] : pattern.split("/");
  const matchesStep = (wanted: string, step: string): boolean =>
    wanted === "*" ||
    wanted === step ||
    (wanted.includes("*") && matchesWithWildcard(wanted, step, "*", (a, b) => a === b));
  // A file has many lists, and their start or their depth rules out most of them.
  const start = isPlainName ? "" : pattern.split("*", 1)[0]!.replace(/\/$/, "");
  const mostSteps = steps.includes("**") ? Infinity : steps.length;
  return (stem) =>
    stem.startsWith(start) &&
    !hasMoreSteps(stem, mostSteps) &&
    matchesWithWildcard(steps, stem.split("/"), "**", matchesStep);
}

function hasMoreSteps(stem: string, most: number): boolean {
  let slash = -1;
  for (let steps = 0; steps < most; steps++) {
    slash = stem.indexOf("/", slash + 1);
    if (slash < 0) return false;
  }
  return true;
}

/** Only the last wildcard is ever given more to cover, so no pattern can take longer than the product of the lengths. */
export function matchesWithWildcard(
  pattern: string | readonly string[],
  parts: string | readonly string[],
  wildcard: string,
  matches: (wanted: string, part: string) => boolean,
): boolean {
  let [inPattern, inParts] = [0, 0];
  let retry: { inPattern: number; inParts: number } | undefined;
  while (inParts < parts.length) {
    const wanted = pattern[inPattern];
    if (wanted === wildcard) {
      inPattern++;
      retry = { inPattern, inParts };
    } else if (wanted !== undefined && matches(wanted, parts[inParts]!)) {
      inPattern++;
      inParts++;
    } else if (retry) {
      retry.inParts++;
      ({ inPattern, inParts } = retry);
    } else {
      return false;
    }
  }
  return [...pattern.slice(inPattern)].every((rest) => rest === wildcard);
}
