import { MARKER_END, MARKER_START } from "../../list/gaps";
import type { Block } from "./blocks";
import type { KeyPattern, MarkerOptions } from "./options";

/** What moves as one inside a block. */
export interface MarkerItem {
  /** The index of its first line in the block. */
  readonly first: number;
  readonly comments: string[];
  readonly lines: string[];
}

export function isBlank({ comments, lines }: MarkerItem): boolean {
  return comments.length === 0 && lines.every((line) => line.trim() === "");
}

/** The longest of `prefixes` that `text` begins with after its indentation. */
export function longestPrefix(text: string, prefixes: readonly string[], options: MarkerOptions): string | undefined {
  const fold = (words: string): string => (options.case ? words : words.toLowerCase());
  let longest: string | undefined;
  for (const prefix of prefixes) {
    if (prefix.length > (longest?.length ?? -1) && fold(text.trimStart()).startsWith(fold(prefix))) longest = prefix;
  }
  return longest;
}

/** Divides the lines of a block into items. */
export function groupItems(lines: readonly string[], { options, commentMarker }: Block): MarkerItem[] {
  const sticky = [...options.sticky_prefixes, ...(options.sticky_comments && commentMarker ? [commentMarker] : [])];
  const isSticky = lines.map((line) => longestPrefix(line, sticky, options) !== undefined);
  const matches = (patterns: readonly KeyPattern[], line: string): boolean =>
    patterns.some(({ pattern }) => pattern.test(line));
  const { group_start_regex: starters, group_end_regex: enders } = options;
  const indents = indentsOf(lines);
  const items: MarkerItem[] = [];
  let item: MarkerItem | undefined;
  let balance = new BlockBalance(commentMarker);
  let baseIndent: number | undefined;
  let openBlocks = 0;
  lines.forEach((line, at) => {
    const hasContent = item !== undefined && item.lines.length > 0;
    const continuesGroup =
      options.group &&
      (openBlocks > 0 ||
        (hasContent && indents[at]! > baseIndent!) ||
        longestPrefix(line, options.group_prefixes, options) !== undefined);
    const continues = continuesGroup || (hasContent && options.block && balance.isOpen);
    const isComment = !continues && isSticky[at];
    const joinsByPattern = !isComment && (starters.length > 0 ? !matches(starters, line) : enders.length > 0);
    if (!item || (hasContent && !continues && !joinsByPattern)) {
      items.push((item = { first: at, comments: [], lines: [] }));
      balance = new BlockBalance(commentMarker);
    }
    if (options.group) openBlocks += line.includes(MARKER_START) ? 1 : line.includes(MARKER_END) ? -1 : 0;
    if (isComment) return void item.comments.push(line);
    item.lines.push(line);
    baseIndent ??= indents[at];
    if (options.block) balance.add(line);
    if (!continues && matches(enders, line)) item = undefined;
  });
  return starters.length + enders.length > 0 ? items.flatMap(splitOffEmptyLines) : items;
}

/** A blank line has the indentation of the next line that is not. */
function indentsOf(lines: readonly string[]): number[] {
  const indents = lines.map((line) => line.search(/\S/));
  for (let at = lines.length - 2; at >= 0; at--) if (indents[at]! < 0) indents[at] = indents[at + 1]!;
  return indents;
}

function splitOffEmptyLines(item: MarkerItem): MarkerItem[] {
  const kept = Math.max(1, item.lines.findLastIndex((line) => line !== "") + 1);
  const first = item.first + item.comments.length + kept;
  const blanks = item.lines.slice(kept).map((line, at) => ({ first: first + at, comments: [], lines: [line] }));
  return [{ ...item, lines: item.lines.slice(0, kept) }, ...blanks];
}

const QUOTES = ['"""', "'''", "```", '"', "'", "`"];

/** Tracks brackets and quotes for `block=yes`, exactly as keep-sorted counts them. */
class BlockBalance {
  private readonly depths = [0, 0, 0];
  private quote = "";

  constructor(private readonly commentMarker: string) {}

  get isOpen(): boolean {
    return this.quote !== "" || this.depths.some((depth) => depth !== 0);
  }

  add(line: string): void {
    for (let at = 0; at < line.length; at++) {
      if (this.quote === "") {
        if (this.commentMarker && line.startsWith(this.commentMarker, at)) return;
        const bracket = "([{)]}".indexOf(line[at]!);
        if (bracket >= 0) this.depths[bracket % 3]! += bracket < 3 ? 1 : -1;
      }
      const quote = QUOTES.find((mark) => line.startsWith(mark, at) && (mark.length > 1 || line[at - 1] !== "\\"));
      if (!quote || (this.quote !== "" && this.quote !== quote)) continue;
      this.quote = this.quote === "" ? quote : "";
      at += quote.length - 1;
    }
  }
}
