import type { Source } from "../text/lines";
import { Flag, type Cells } from "./cells";
import { beginsWithDisabledItem } from "./disabled-items";
import { ownCommentsFrom } from "./gaps";
import type { Layout, Reading } from "./layout";

/** Which of the comments directly above items are headings: `none`, those after a blank line, or `all`. */
export type HeadingStyle = "none" | "spaced" | "all";

export interface HeadingOptions {
  readonly style: HeadingStyle;
  /** A comment above the first item is a heading: `always`, or `usually`, unless the style is `none`. */
  readonly top?: "always" | "usually";
  /** Doc comments belong to their items. */
  readonly isDocumented?: boolean;
}

const mayBeHeading = (flags: number): boolean => (flags & (Flag.Commented | Flag.OwnComment)) === Flag.Commented;

export function guessHeadingStyle(text: string, cells: Cells): HeadingStyle {
  if (!cells.hasFlags) return "spaced";
  if (isEveryItemCommented(cells)) return "none";
  if (!mayBeHeading(cells.flags(0)) || beginsWithDisabledItem(text, cells.at(0))) return "spaced";
  let [comments, overSeveral] = [0, 0];
  for (let index = 0; index < cells.count; index++) {
    if (!mayBeHeading(cells.flags(index))) continue;
    comments++;
    if (index + 1 < cells.count && !mayBeHeading(cells.flags(index + 1))) overSeveral++;
  }
  return comments > 1 && 2 * overSeveral >= comments ? "all" : "spaced";
}

/** One commented item is no pattern yet. */
function isEveryItemCommented(cells: Cells): boolean {
  for (let index = 0; index < cells.count; index++) {
    if (!(cells.flags(index) & (Flag.Commented | Flag.Fixed))) return false;
  }
  return cells.count > 1;
}

/** Takes the headings out of the entries below them. The user's word in `reading` overrides every guess. */
export function settleHeadings(
  layout: Layout,
  options: Omit<HeadingOptions, "style">,
  { comments }: Reading = {},
): void {
  const { cells } = layout;
  if (!cells.hasFlags) return;
  if (comments === undefined)
    return detachHeadings(layout, cells, { ...options, style: guessHeadingStyle(layout.text, cells) });
  detachHeadings(layout, cells, { style: comments === "travel" ? "none" : "all" });
}

export function detachHeadings(
  source: Source,
  cells: Cells,
  { style, top, isDocumented = false }: HeadingOptions,
): void {
  if (!cells.hasFlags) return;
  const detach = (index: number, divides: boolean): void => {
    const cell = cells.at(index);
    if (!divides && style !== "all" && beginsWithDisabledItem(source.text, cell)) return;
    const own = ownCommentsFrom(source, { start: cell.start, end: cell.bullet }, isDocumented);
    const flags = cell.flags | (divides ? Flag.AfterHeading : 0);
    cells.set(index, { ...cell, start: own < 0 ? cell.bullet : cell.start + own, flags });
  };
  let hasHeadings = false;
  for (let index = 0; index < cells.count; index++) {
    const flags = cells.flags(index);
    if (style === "none") {
      if (flags & Flag.AfterHeading && !(flags & Flag.AfterLooseHeading))
        cells.set(index, { ...cells.at(index), flags: flags & ~Flag.AfterHeading });
      continue;
    }
    if (style === "all" ? mayBeHeading(flags) : flags & Flag.CommentAfterBlank) detach(index, index > 0);
    if (flags & Flag.AfterHeading) hasHeadings = true;
  }
  if (top === "always" || hasHeadings || (top === "usually" && style !== "none")) detach(0, false);
}
