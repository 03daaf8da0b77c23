import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import { piecesAfter, type Edit } from "../text/edits";

// These work from the text, in one pass. A document's own `offsetAt` and `positionAt` build a table that VS Code
// then copies for every changed line, which makes 500 removals from a million lines take 13 s instead of half of one.

/** With `edits`, the spans count in the text that they give, which is not built: that would copy all of it. */
export function rangesOf(text: string, spans: readonly Span[], edits: readonly Edit[] = []): vscode.Range[] {
  const offsets = spans.flatMap((span) => [span.start, span.end]).sort((a, b) => a - b);
  const positions = new Map<number, vscode.Position>();
  let [placed, line, lineStart, pieceStart] = [0, 0, 0, 0];
  const placeUpTo = (limit: number): void => {
    for (; placed < offsets.length && offsets[placed]! <= limit; placed++)
      positions.set(offsets[placed]!, new vscode.Position(line, offsets[placed]! - lineStart));
  };
  for (const piece of piecesAfter(text, edits)) {
    for (let at = piece.indexOf("\n"); at >= 0 && placed < offsets.length; at = piece.indexOf("\n", at + 1)) {
      placeUpTo(pieceStart + at);
      lineStart = pieceStart + at + 1;
      line++;
    }
    pieceStart += piece.length;
  }
  placeUpTo(Infinity);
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

/** The editor group that shows `document`. Without it, `showTextDocument` opens a second editor in the active group. */
export function viewColumnOf(document: vscode.TextDocument): vscode.ViewColumn | undefined {
  return vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
}
