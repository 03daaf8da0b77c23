import type { Cell } from "../../list/cells";
import type { Layout } from "../../list/layout";
import { indentationAt, lineStart, startsLine } from "../../text/lines";
import type { Entry } from "../rewrite";

export function entryOf({ text, syntax }: Layout, cell: Cell): Entry {
  return {
    body: text.slice(cell.body, cell.bodyEnd),
    above: cell.start < cell.bullet ? text.slice(cell.start, lineStart(text, cell.bullet)) : undefined,
    trail: cell.end > cell.separatorEnd ? text.slice(cell.separatorEnd, cell.end) : undefined,
    column: syntax.shape === "bullets" ? cell.body - lineStart(text, cell.bullet) : undefined,
  };
}

/** The text from `from` to the slot of `cell`, without the comments that are the cell's own. */
export function gapBefore({ text }: Layout, from: number, cell: Cell): string {
  const gap = text.slice(from, cell.start);
  return cell.start < cell.bullet ? gap + text.slice(lineStart(text, cell.bullet), cell.bullet) : gap;
}

/** What goes between the cell at `index` and a new one beside it. */
export function gapForNewSlot(layout: Layout, index: number, isSpaced: boolean): string {
  const { text, eol, cells, syntax } = layout;
  const near = [index, index + 1]
    .filter((at) => at > 0 && at < cells.count)
    .map((at) => gapBefore(layout, cells.at(at - 1).end, cells.at(at)));
  if (isSpaced) return near.find(isOnlySpacing) ?? eol + gapForNewSlot(layout, index, false);
  const isOnOwnLine = startsLine(text, cells.at(index).bullet);
  if (syntax.shape === "brackets" || syntax.shape === "pieces") {
    const sameLine = near.find((gap) => !gap.includes("\n") || /^\s*\\\s+$/.test(gap));
    if (sameLine !== undefined) return /^[\s\\]*$/.test(sameLine) ? sameLine : " ";
    if (near.length === 0 && /\\\r?\n[ \t]*$/.test(text.slice(Math.max(0, layout.open - 200), layout.open)))
      return ` \\${eol}${indentationAt(text, layout.open)}`;
    if (near.length === 0 && (!isOnOwnLine || syntax.shape === "pieces")) return " ";
  }
  const loose = syntax.shape === "bullets" && near.find(isOnlySpacing);
  if (loose) return loose;
  const model = cells.at(isOnOwnLine ? index : Math.min(index + 1, cells.count - 1));
  return (
    eol +
    text
      .slice(lineStart(text, model.bullet), model.bullet)
      .replace(syntax.shape === "bullets" || syntax.items.kind === "rows" ? /[^\s>]/g : /\S/g, " ")
  );
}

/** White space, with the marks of a Markdown quote and backslashes that join lines. */
function isOnlySpacing(gap: string): boolean {
  return /^[\s>\\]*$/.test(gap);
}

interface SlotPlace {
  readonly isHead: boolean;
  readonly isTail: boolean;
  /** A blank line stands between every two items of its list. */
  readonly isSpaced: boolean;
}

/** The one gap that is left when the slot between `left` and `right` goes. */
export function mergeGaps(
  { syntax, cells }: Layout,
  left: string,
  right: string,
  { isHead, isTail, isSpaced }: SlotPlace,
): string {
  if (syntax.shape === "bullets" && isOnlySpacing(left + right) && !(isHead && isTail)) return isTail ? right : left;
  if (isSpaced && isTail && !isHead && isOnlySpacing(left)) return right;
  if (isSpaced && !isTail && isOnlySpacing(right)) return left;
  // Lines that a separator leads may stand deeper than the first, whose place the next item takes.
  const isNextLed = isHead && !isTail && cells.count > 1 && cells.at(1).body > cells.at(1).bullet;
  if (isNextLed && syntax.shape === "brackets" && isOnlySpacing(left + right)) return left;
  const lastBreak = left.lastIndexOf("\n");
  const firstBreak = right.indexOf("\n");
  if (lastBreak >= 0 && firstBreak >= 0) {
    // The comment of a row outlasts the row's items.
    if (syntax.shape === "brackets" && !isOnlySpacing(right.slice(0, firstBreak))) return left + right.trimStart();
    const [above, below] = [left.slice(0, lastBreak + 1), right.slice(firstBreak + 1)];
    const endsInBlank = !isHead && /\n[ \t]*\r?\n$/.test(above.slice(-200));
    return above + (endsInBlank ? below.replace(/^[ \t]*\r?\n/, "") : below);
  }
  if (lastBreak >= 0) return isTail && isOnlySpacing(left) ? right : left;
  if (firstBreak >= 0) return isHead && !isTail && isOnlySpacing(right) ? left : right;
  return isTail ? right : left;
}

/** The file's step of indentation, judged by its first indented line. */
export function indentStep(text: string): string {
  return /^(?:\t| {2,4})(?=[^\s*])/m.exec(text.slice(0, 100_000))?.[0] ?? "  ";
}

/** A line break before something at `offset` that has so far shared a line. */
export function breakBefore({ text, eol, open, syntax }: Layout, offset: number): string {
  if (syntax.shape === "block") return eol + " ".repeat(offset - lineStart(text, offset));
  const isOnOpeningLine = lineStart(text, offset) <= open;
  return eol + indentationAt(text, offset) + (isOnOpeningLine ? indentStep(text) : "");
}

/** `body` with its later lines moved from lining up with column `from` to column `to`. */
export function realign(body: string, from: number, to: number): string {
  if (from === to) return body;
  return body.replace(new RegExp(`(\\n[ >]{0,${from}})(?![ >]*\\r?(?:\\n|$))`, "g"), (indent) =>
    to > from ? indent + " ".repeat(to - from) : indent.replace(new RegExp(` {1,${from - to}}$`), ""),
  );
}

/** The cell that begins the list's last line, if a separator leads it; else the last cell. */
export function lastLedCell({ text, cells }: Layout): Cell {
  let index = cells.count - 1;
  while (index > 0 && !startsLine(text, cells.at(index).bullet)) index--;
  return cells.at(cells.at(index).bullet < cells.at(index).body ? index : cells.count - 1);
}

/** A gap with whole lines put above its last one. */
export function withLinesAbove(gap: string, lines: string | undefined): string {
  if (!lines) return gap;
  const indentStart = gap.lastIndexOf("\n") + 1;
  return gap.slice(0, indentStart) + lines + gap.slice(indentStart);
}
