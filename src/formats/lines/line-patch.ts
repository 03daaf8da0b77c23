import { firstIndexWhere, type Span } from "../../core/indexes";
import { detach } from "../../core/unicode";
import { finish } from "../../core/work";
import { beginsWithDisabledItem } from "../../list/disabled-items";
import { detachHeadings, guessHeadingStyle } from "../../list/headings";
import type { Layout } from "../../list/layout";
import { lineEnd, lineStart, type Source } from "../../text/lines";
import type { Dialect } from "./dialects";
import { scanLines, separatorOf, tallyOf } from "./line-reader";

/** A change past this size is not worth patching. */
export const MAX_PATCH_LENGTH = 64 * 1024;

export interface Patched {
  readonly layout: Layout;
  /** The cells that were read anew. All others hold the values that they held. */
  readonly fresh: Span;
}

/**
 * The layout of a whole-file list after the span `changed` of its text was replaced to give `source`. Only the lines
 * around the change are read. Undefined if the change bears on the whole list.
 */
export function patchLines(old: Layout, source: Source, changed: Span, dialect: Dialect): Patched | undefined {
  const { text } = source;
  const { cells } = old;
  const { separator } = old.syntax;
  const style = guessHeadingStyle(old.text, cells);
  if (dialect.kind === "code" || dialect.usesOf || dialect.lineKinds || style === "none") return undefined;
  const shift = text.length - old.text.length;
  // A change may join a line to the cell before it, and that cell needs its own neighbour for context.
  const context = firstIndexWhere(cells.count, (index) => cells.at(index).end >= changed.start) - 2;
  const end = Math.min(cells.count, firstIndexWhere(cells.count, (index) => cells.at(index).start > changed.end) + 2);
  if (context < 0 && (old.tally || tallyOf(text, dialect))) return undefined;
  const span = {
    start: context < 0 ? 0 : lineStart(text, cells.at(context).body),
    end: end === cells.count ? text.length : lineEnd(text, cells.at(end - 1).end + shift),
  };
  const read = finish(scanLines(source, span, { dialect }, separator));
  // Whether the first comment is an item decides what all the others are.
  const beginsDisabled = (layout: Layout): boolean =>
    layout.cells.count > 0 && beginsWithDisabledItem(layout.text, layout.cells.at(0));
  if (context < 0 && (beginsDisabled(old) || beginsDisabled(read))) return undefined;
  detachHeadings(source, read.cells, { style, top: "usually" });
  const [start, skip] = context < 0 ? [0, 0] : [context + 1, 1];
  // Detached, or each edit would keep one more version of the whole text alive.
  const freshValues = read.values.toArray(skip).map(detach);
  const layout: Layout = {
    ...old,
    text,
    close: text.length,
    cells: cells.spliced(start, end, read.cells, skip, shift),
    values: old.values.spliced(start, end, freshValues),
  };
  const isStillValid = dialect.kind === "ignore" || separatorOf(layout) === separator;
  if (!isStillValid || guessHeadingStyle(text, layout.cells) !== style) return undefined;
  return { layout, fresh: { start, end: start + freshValues.length } };
}
