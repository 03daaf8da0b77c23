import { UNKNOWN_CODE } from "../lines/dialects";
import { Scanner } from "../lines/scanner";
import { isBlank, type MarkerItem } from "./items";

/** Where an item's code ends: the index of the line and the column, before any comment. */
export function codeEndOf({ lines }: MarkerItem, commentMarker: string): { line: number; column: number } {
  const lineComments = commentMarker === "" ? [] : commentMarker === "/*" ? ["//"] : [commentMarker];
  const blockComment = commentMarker.startsWith("/") ? (["/*", "*/"] as const) : undefined;
  for (let line = lines.length - 1; line >= 0; line--) {
    const text = lines[line]!;
    const first = Math.max(0, text.search(/\S/));
    const { codeEnd } = new Scanner(text, text.length, { ...UNKNOWN_CODE, lineComments, blockComment }).line(first);
    if (codeEnd > first) return { line, column: codeEnd };
  }
  return { line: lines.length - 1, column: lines.at(-1)!.length };
}

export function hasCode(item: MarkerItem): boolean {
  return item.lines.length > 0 && !isBlank(item);
}

export function endsInComma(item: MarkerItem, commentMarker: string): boolean {
  const { line, column } = codeEndOf(item, commentMarker);
  return item.lines[line]![column - 1] === ",";
}

/** The last item, if it alone lacks a comma. */
export function commalessLast(items: readonly MarkerItem[], commentMarker: string): MarkerItem | undefined {
  const others = items.filter(hasCode);
  const last = others.pop();
  if (!last || others.length === 0 || endsInComma(last, commentMarker)) return undefined;
  return others.every((item) => endsInComma(item, commentMarker)) ? last : undefined;
}

/** `item`, which has the opposite, with or without a comma before its comment. */
export function withComma(item: MarkerItem, commentMarker: string, isWanted: boolean): MarkerItem {
  const { line, column } = codeEndOf(item, commentMarker);
  const text = item.lines[line]!;
  const code = isWanted ? `${text.slice(0, column)},` : text.slice(0, column - 1);
  return { ...item, lines: item.lines.with(line, code + text.slice(column)) };
}
