import type { Span } from "../../core/indexes";
import { lineEnd, lineStart, nextLineStart, skipSpace } from "../../text/lines";
import type { Dialect } from "./dialects";
import { Scanner } from "./scanner";

export interface LineRun extends Span {
  /** Whether a blank line or the file's start lies above it. */
  readonly followsBlank: boolean;
}

/** The adjacent non-blank lines at the indentation of the line of `offset`, with what they hold. */
export function lineRunAt(text: string, offset: number, dialect: Dialect): LineRun | undefined {
  /** -1 for a blank line. */
  const indentOf = (start: number): number => {
    const end = lineEnd(text, start);
    const first = skipSpace(text, start, end);
    return first === end ? -1 : first - start;
  };
  const isCode = dialect.kind === "code";
  const cursorLine = lineStart(text, offset);
  const indent = indentOf(cursorLine);
  if (indent < 0) return undefined;
  const beginsItem = (line: number): boolean =>
    indentOf(line) === indent && !(isCode && ")]}".includes(text[line + indent]!));

  let start = cursorLine;
  for (let line = cursorLine; line > 0;) {
    line = lineStart(text, line - 1);
    if (indentOf(line) < indent) break;
    if (beginsItem(line)) start = line;
  }

  const scanner = new Scanner(text, text.length, dialect);
  let end = start;
  let depth = 0;
  for (let line = start, afterBlank = false; line < text.length;) {
    const lineIndent = indentOf(line);
    if (lineIndent < 0) {
      afterBlank = true;
      line = nextLineStart(text, line);
      continue;
    }
    // In code, a blank line inside an item does not end the run.
    const continuesItem = isCode && (lineIndent > indent || (depth > 0 && !beginsItem(line)));
    if (lineIndent < indent || (afterBlank && !continuesItem)) break;
    const scanned = scanner.line(line + lineIndent);
    depth = Math.max(0, depth + scanned.opened);
    end = scanned.end;
    line = nextLineStart(text, end);
    afterBlank = false;
  }
  return { start, end, followsBlank: start === 0 || indentOf(lineStart(text, start - 1)) < 0 };
}
