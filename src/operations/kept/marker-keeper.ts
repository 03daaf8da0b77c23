import type { Span } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import type { Work } from "../../core/work";
import { lineOffsets } from "../../formats/markers/block-list";
import { orderBlock } from "../../formats/markers/block-order";
import { linesOf, type Block } from "../../formats/markers/blocks";
import { isBlank } from "../../formats/markers/items";
import type { List } from "../../list/list";
import { forbidsRules, type Verdict } from "../../list/meaning";
import { trimSpan } from "../../text/lines";
import { counted } from "../../text/refusal";
import { add, edit, toEntries } from "../add";
import { valueOf, type Addition } from "../entries";
import type { Outcome } from "../rewrite";
import { orderProblems, unfixable, type Keeper, type Problem } from "./keeper";

/** A block between keep-sorted markers. Items are written anywhere in it, and the block's own fix then places them. */
export class MarkerKeeper implements Keeper {
  readonly by = "markers";
  readonly description = "keep-sorted";

  constructor(
    readonly list: List,
    readonly block: Block,
    /** On the list that the block is, or is a part of. */
    readonly verdict: Verdict,
  ) {}

  get within(): Span {
    return { start: this.block.start, end: this.block.end };
  }

  get name(): string | undefined {
    return this.list.info.name;
  }

  find(value: string): number {
    return this.list.values.index(value);
  }

  *add(additions: readonly Addition[], copies: number): Work<Outcome> {
    yield;
    const isUnique = this.block.options.remove_duplicates;
    const known = new Set(isUnique ? this.list.values : []);
    const entries = toEntries(this.list, this.list.count, additions, 1);
    const fresh = isUnique ? entries.filter((entry) => known.size < known.add(valueOf(entry)).size) : entries;
    const [first] = fresh.length > 0 ? fresh : entries;
    const value = first && valueOf(first);
    if (fresh.length === 0) return { count: 0, index: value === undefined ? NOT_FOUND : this.find(value) };
    return { ...add(this.list, fresh, isUnique ? 1 : copies), resort: { locate: value } };
  }

  edit(index: number, input: Addition): Outcome {
    const edited = edit(this.list, index, input);
    const entry = edited.rewrite?.replaced!.get(index);
    return { ...edited, resort: { locate: entry ? valueOf(entry) : this.list.values.item(index) } };
  }

  *problems(): Work<Problem[]> {
    const { block } = this;
    const { text, eol } = this.list.layout;
    const lines = linesOf(text, block, eol);
    const { items, order, originals, fixedLines } = yield* orderBlock(lines, block);
    if (fixedLines === lines) return [];
    const offsets = lineOffsets(block, lines, eol);
    const itemAt = (index: number): Span & { value: string } => {
      const item = items[index]!;
      const line = item.first + (item.lines.length > 0 ? item.comments.length : 0);
      const whole = { start: offsets[line]!, end: offsets[line + 1]! - eol.length };
      return { ...(isBlank(item) ? whole : trimSpan(text, whole)), value: lines[line]!.trim() };
    };
    const { name } = this.list.info;
    const problems = orderProblems(order, originals, itemAt, name);
    if (problems.length > 0)
      return forbidsRules(this.verdict) ? [unfixable(problems[0]!, this.verdict.reason)] : problems;
    const message = `"newline_separated" wants ${counted(block.options.newline_separated, "blank line")} between items.`;
    const { start, end } = items.length > 0 ? itemAt(0) : block;
    return [{ start, end, kind: "order", message, list: name }];
  }
}
