import * as vscode from "vscode";
import type { Span } from "../core/indexes";

// These work from the text, in one pass. A document's own `offsetAt` and `positionAt` build a table that VS Code
// then copies for every changed line, which makes 500 removals from a million lines take 13 s instead of half of one.

export function rangesOf(text: string, spans: readonly Span[]): vscode.Range[] {
  const positions = new Map<number, vscode.Position>();
  let line = 0;
  let start = 0;
  let end = text.indexOf("\n");
  for (const offset of spans.flatMap((span) => [span.start, span.end]).sort((a, b) => a - b)) {
    for (; end >= 0 && end < offset; end = text.indexOf("\n", start)) {
      start = end + 1;
      line++;
    }
    positions.set(offset, new vscode.Position(line, offset - start));
  }
  return spans.map((span) => new vscode.Range(positions.get(span.start)!, positions.get(span.end)!));
}

export function spansOf(text: string, ranges: readonly vscode.Range[]): Span[] {
  const starts = new Map<number, number>();
  let line = 0;
  let start = 0;
  for (const wanted of ranges.flatMap((range) => [range.start.line, range.end.line]).sort((a, b) => a - b)) {
    for (; line < wanted; line++) start = text.indexOf("\n", start) + 1 || text.length;
    starts.set(wanted, start);
  }
  const offsetOf = (position: vscode.Position): number =>
    Math.min(text.length, starts.get(position.line)! + position.character);
  return ranges.map((range) => ({ start: offsetOf(range.start), end: offsetOf(range.end) }));
}
