import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { List } from "../../list/list";
import { quoted } from "../../text/refusal";
import type {} from "../add";
import type { Addition } from "../entries";
import type { Outcome } from "../rewrite";

export const MAX_PROBLEMS = 100;

export interface Problem extends Span {
  readonly kind: "order" | "duplicate" | "marker" | "option" | "rule" | "conflict" | "syntax" | "missing" | "extra";
  readonly message: string;
  /** The first copy of a duplicate. */
  readonly original?: Span;
  /** The list that fixing would mend. */
  readonly list?: string;
  /** Of a list that follows another. */
  readonly step?: {
    /** The source, from the folder `home` of its rule. */
    readonly link: { readonly source: string; readonly rule: { readonly home: string } };
    /** The keys down to the item. */
    readonly item: readonly string[];
    /** Where the source has the item, or else its list. Counted from 1. */
    readonly line: number;
    readonly column: number;
  };
}

/** What keeps one list sorted: a rule, or a pair of markers. */
export interface Keeper {
  readonly list: List;
  readonly by: "rule" | "markers";
  /** The name of its list, or under a deep rule that of the list around it. */
  readonly name: string | undefined;
  /** The lines between its markers. */
  readonly within?: Span;
  /** Its order, for people. */
  readonly description: string;
  /** The first item that is `value`, or -1. */
  find(value: string): number;
  /** Adds in the section of the item `near`, else in the last. */
  add(additions: readonly Addition[], copies: number, near?: number): Work<Outcome>;
  edit(index: number, input: Addition): Outcome;
  problems(): Work<Problem[]>;
}

/** The problems of items that should stand in `order`, which leaves out the duplicates. */
export function orderProblems(
  order: ArrayLike<number>,
  originals: ArrayLike<number> | undefined,
  item: (index: number) => Span & { readonly value: string },
  list: string | undefined,
): Problem[] {
  const problems: Problem[] = misplaced(order).map((index) => {
    const { start, end, value } = item(index);
    return { start, end, list, kind: "order", message: `${shown(value)} is out of order.` };
  });
  for (let index = 0, found = 0; index < (originals?.length ?? 0) && found < MAX_PROBLEMS; index++) {
    if (originals![index] === index) continue;
    const { start, end, value } = item(index);
    problems.push({
      start,
      end,
      list,
      kind: "duplicate",
      message: `${shown(value)} is a duplicate.`,
      original: item(originals![index]!),
    });
    found++;
  }
  return problems;
}

/** The one problem of a list that is out of order but cannot be fixed: its rule, or its markers. */
export function unfixable({ start, end, list }: Problem, reason: string): Problem {
  return { start, end, list, kind: "rule", message: `This list cannot be kept sorted. ${reason}` };
}

function shown(value: string): string {
  return value === "" ? "This blank item" : quoted(value);
}

/** The fewest items whose moving would give `order`: those outside a longest ascending run of it. */
export function misplaced(order: ArrayLike<number>, most = MAX_PROBLEMS): number[] {
  const ends = new Uint32Array(order.length);
  const previous = new Int32Array(order.length);
  let length = 0;
  for (let at = 0; at < order.length; at++) {
    const extendsLongest = length === 0 || order[ends[length - 1]!]! < order[at]!;
    const place = extendsLongest ? length++ : firstIndexWhere(length, (probe) => order[ends[probe]!]! > order[at]!);
    previous[at] = place > 0 ? ends[place - 1]! : -1;
    ends[place] = at;
  }
  const outside = new Uint32Array(order.length - length);
  for (let at = order.length - 1, inside = ends[length - 1]!, count = 0; at >= 0; at--) {
    if (at === inside) inside = previous[at]!;
    else outside[count++] = order[at]!;
  }
  return Array.from(outside.sort().slice(0, most));
}
