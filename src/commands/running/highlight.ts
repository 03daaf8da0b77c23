import * as vscode from "vscode";
import type { Edit } from "../../text/edits";
import { rangesOf } from "../../workspace/positions";

const HIGHLIGHT_MS = 900;
/** Past this many edits, or this much text, there is nothing to point at: all that is in sight has changed. */
const MAX_EDITS = 500;
const MAX_LENGTH = 200_000;

/** Marks for a moment what `edits` of `before` have written, or the line on which they took something away. */
export function highlight(editor: vscode.TextEditor, before: string, edits: readonly Edit[]): void {
  if (edits.length > MAX_EDITS || edits.reduce((sum, { text }) => sum + text.length, 0) > MAX_LENGTH) return;
  let shift = 0;
  const spans = edits.map(({ start, end, text }) => {
    const span = {
      start: start + shift + text.length - text.trimStart().length,
      end: start + shift + text.trimEnd().length,
    };
    shift += text.length - (end - start);
    return { start: Math.min(span.start, span.end), end: span.end };
  });
  const backgroundColor = new vscode.ThemeColor("editor.findMatchHighlightBackground");
  const isWholeLine = edits.every(({ text }) => text.trim() === "");
  const decoration = vscode.window.createTextEditorDecorationType({ backgroundColor, isWholeLine });
  const ranges = rangesOf(before, spans, edits);
  editor.setDecorations(decoration, ranges);
  // A new item may land far from the cursor.
  if (edits.every(({ start, end }) => start === end)) editor.revealRange(ranges.at(-1)!);
  setTimeout(() => decoration.dispose(), HIGHLIGHT_MS);
}
