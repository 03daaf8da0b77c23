import { finish } from "../../core/work";
import type { Layout, Reading } from "../../list/layout";
import {
  indentationAt,
  lineEnd,
  lineStart,
  nextLineStart,
  skipSpace,
  skipSpaceBack,
  type Source,
} from "../../text/lines";
import type { Dialect, LineKind } from "./dialects";
import { readLines } from "./line-reader";
import { endsInBackslash } from "./line-syntax";
import { Scanner } from "./scanner";

/** The adjacent lines around a cursor that are of one kind that their dialect declares, with their comments. */
export function declaredLinesAt(
  source: Source,
  offset: number,
  dialect: Dialect,
  reading?: Reading,
): Layout | undefined {
  const { text } = source;
  const scanner = new Scanner(text, text.length, dialect);
  /** The line without its comment: empty for a comment alone, and undefined for a blank or an unfinished line. */
  const codeOf = (line: number): string | undefined => {
    const first = skipSpace(text, line, lineEnd(text, line));
    if (line >= text.length || first === lineEnd(text, line)) return undefined;
    const { codeEnd, opened, end } = scanner.line(first);
    return opened === 0 && end === lineEnd(text, line) && !endsInBackslash(text, end)
      ? text.slice(first, codeEnd)
      : undefined;
  };
  const here = lineStart(text, offset);
  const indentation = indentationAt(text, here);
  const isOfKind = (line: number, kind: LineKind): boolean => {
    const next = nextLineStart(text, line);
    const goesOnBelow =
      codeOf(next) !== "" &&
      next < text.length &&
      skipSpace(text, next, lineEnd(text, next)) < lineEnd(text, next) &&
      indentationAt(text, next).length > indentation.length;
    const goesOnAbove = endsInBackslash(text, skipSpaceBack(text, 0, line));
    return (
      kind.pattern.test(codeOf(line) ?? "") &&
      indentationAt(text, line) === indentation &&
      !goesOnAbove &&
      (kind.sharesBody === true || !goesOnBelow)
    );
  };
  const kind = dialect.lineKinds?.find((each) => !each.needsSelection && isOfKind(here, each));
  if (!kind) return undefined;

  let start = here;
  while (start > 0) {
    const above = lineStart(text, start - 1);
    if (codeOf(above) !== "" && !isOfKind(above, kind)) break;
    start = above;
  }
  let last = here;
  for (
    let line = nextLineStart(text, here);
    codeOf(line) === "" || (line < text.length && isOfKind(line, kind));
    line = nextLineStart(text, line)
  ) {
    if (codeOf(line) !== "") last = line;
  }
  const top = start === 0 ? "always" : "usually";
  return finish(readLines(source, { start, end: lineEnd(text, last) }, { ...reading, dialect, top }));
}
