import { firstMatches } from "../../core/first-matches";
import { contains } from "../../core/indexes";
import { sortByKeys } from "../../core/radix-sort";
import { finish, type Work } from "../../core/work";
import { applyEdits, type Edit } from "../../text/edits";
import { checkResultLength } from "../../text/limits";
import type { Source } from "../../text/lines";
import { allBlocks, findMarkers, linesOf, type Block } from "./blocks";
import { commalessLast, hasCode, withComma } from "./commas";
import { writeItemKey } from "./item-keys";
import { groupItems, isBlank, type MarkerItem } from "./items";

/** How the items of a block stand, and how they should. */
export interface BlockOrder {
  /** In text order, the last with the comma that it may lack. */
  readonly items: readonly MarkerItem[];
  /** For each item, the first one that it duplicates, or itself. */
  readonly originals: Uint32Array;
  /** The indexes of the items that stay, in order. */
  readonly order: Uint32Array;
  readonly fixedLines: readonly string[];
}

export function* orderBlock(lines: readonly string[], block: Block): Work<BlockOrder> {
  const { options, commentMarker } = block;
  const spacing = options.newline_separated;
  const found = groupItems(lines, block);
  const commaless = commalessLast(found, commentMarker);
  const items = found
    .filter((item) => spacing === 0 || !isBlank(item))
    .map((item) => (item === commaless ? withComma(item, commentMarker, true) : item));
  const identities = items.map((item, at) =>
    options.remove_duplicates ? [...item.comments, ...item.lines].join("\n") : `${at}`,
  );
  const originals = yield* firstMatches(identities);
  const sorted = yield* sortByKeys(items.length, (at, keys) => writeItemKey(items[at]!, options, keys));
  const order = sorted.filter((at) => originals[at] === at);
  const isInOrder = order.length === items.length && order.every((item, at) => item === at);
  if (isInOrder && (spacing === 0 || isSpaced(items, spacing, lines.length)))
    return { items, originals, order, fixedLines: lines };

  checkResultLength(items.length * spacing);
  const result = Array.from(order, (at) => items[at]!);
  const last = result.findLastIndex(hasCode);
  if (commaless) result[last] = withComma(result[last]!, commentMarker, false);
  const blanks = Array<string>(spacing).fill("");
  const fixedLines = result.flatMap((item, at) => [...(at > 0 ? blanks : []), ...item.comments, ...item.lines]);
  return { items, originals, order, fixedLines };
}

function isSpaced(items: readonly MarkerItem[], spacing: number, lineCount: number): boolean {
  let expected = 0;
  for (const item of items) {
    if (item.first !== expected) return false;
    expected += item.comments.length + item.lines.length + spacing;
  }
  return lineCount === 0 || expected - spacing === lineCount;
}

/** The edits, in text order, that put `blocks` and the blocks inside them in order. */
export function* fixBlocks(source: Source, blocks: readonly Block[]): Work<Edit[]> {
  const { text, eol } = source;
  const edits: Edit[] = [];
  for (const block of blocks) {
    const { start, end } = block;
    const nested = yield* fixBlocks(source, block.nested);
    const inside = nested.filter((edit) => contains(block, edit));
    const inner = applyEdits(
      text.slice(start, end),
      inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    const { fixedLines } = yield* orderBlock(linesOf(inner, { start: 0, end: inner.length }, eol), block);
    const fixed = fixedLines.map((line) => line + eol).join("");
    // Blocks inside skipped lines are fixed all the same.
    edits.push(...nested.filter((edit) => edit.end <= start && !contains(block, edit)));
    if (fixed !== text.slice(start, end)) edits.push({ start, end, text: fixed });
    edits.push(...nested.filter((edit) => edit.start >= end && !contains(block, edit)));
  }
  return edits;
}

/** Whether the markers of a text pair up, have good options, and enclose only blocks that are in order. */
export function isAllInOrder({ text, eol }: Source): boolean {
  const { blocks, unmatched, warnings } = findMarkers(text);
  const isInOrder = (block: Block): boolean => {
    const lines = linesOf(text, block, eol);
    return finish(orderBlock(lines, block)).fixedLines === lines;
  };
  return unmatched.length + warnings.length === 0 && allBlocks(blocks).every(isInOrder);
}
