/** Imports have their formatters, and stand in order in most files of code. */
const NO_ITEM = /^(?:import|from|use|using|require)\b|^[#/*]/;
const LINE = /^([ \t]*)(\S.{0,80})/gm;
const STRING = /"([^"\n]{1,80})"|'([^'\n]{1,80})'/g;

/**
 * Whether a text has `length` things in a row that ascend: lines of one indentation, or strings. It is far quicker than a
 * parser, and spares one for most files. It errs towards yes.
 */
export function hasSortedRun(text: string, length: number): boolean {
  /** By the indentation of their lines. */
  const runs: { last: string; length: number }[] = [];
  const extend = (depth: number, item: string): boolean => {
    const run = runs[depth];
    // The like of `- name: x` repeats, and is neither for nor against.
    if (run?.last === item) return false;
    runs.length = depth;
    runs[depth] = { last: item, length: run && mayAscend(run.last, item) ? run.length + 1 : 1 };
    return runs[depth].length >= length;
  };
  for (const [, indent, line] of text.matchAll(LINE)) {
    const item = /[\p{L}\p{N}@][^"'\s:=,]*/u.exec(line!)?.[0];
    if (item && !NO_ITEM.test(line!) && extend(indent!.length, item)) return true;
  }
  runs.length = 0;
  for (const [, double, single] of text.matchAll(STRING)) if (extend(0, double ?? single!)) return true;
  return false;
}

function mayAscend(first: string, second: string): boolean {
  if (first <= second) return true;
  const keyOf = (item: string): string =>
    item
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, " ")
      .replace(/\d+/g, (digits) => digits.padStart(9, "0"));
  return keyOf(first) <= keyOf(second);
}
