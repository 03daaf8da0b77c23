import { ArrayString } from "../../core/array-string";
import { indexRange, joinAll, type Span } from "../../core/indexes";
import type { Ordering } from "../../core/ordering";
import { SortedArrayString } from "../../core/sorted-array-string";
import { NOT_FOUND } from "../../core/string-store";
import { eachIndex, type Work } from "../../core/work";
import { Flag } from "../../list/cells";
import type { List } from "../../list/list";
import { add, edit, toEntries, valueOf, type Addition } from "../add";
import { originalsOf } from "../duplicates";
import { sort } from "../reorder";
import type { Insertion, Outcome } from "../rewrite";
import { describeSpec, type SortSpec } from "../sort-spec";
import { orderProblems, type Keeper, type Problem } from "./keeper";

interface Section extends Span {
  /** While typing has left the section out of order, this places new items as best it can and is not searched. */
  readonly values: SortedArrayString;
  readonly isInOrder: boolean;
}

/** A list that a rule keeps sorted: one `SortedArrayString` for each of its sections. */
export class RuleKeeper implements Keeper {
  readonly by = "rule";
  readonly description: string;

  private constructor(
    readonly list: List,
    readonly spec: SortSpec,
    private readonly ordering: Ordering,
    private readonly sections: readonly Section[],
  ) {
    this.description = describeSpec(spec);
  }

  static *create(list: List, spec: SortSpec, ordering: Ordering): Work<RuleKeeper> {
    const id = JSON.stringify(spec);
    const doubtful =
      list.knownOrder?.id === id ? (list.knownOrder.except ?? { start: 0, end: -1 }) : { start: 0, end: list.count };
    const sections: Section[] = [];
    for (const { start, end } of list.sections(spec.sections)) {
      const values = list.values.toArray(start, end);
      const first = Math.max(1, doubtful.start - start);
      let isInOrder = true;
      yield* eachIndex(Math.min(values.length, doubtful.end + 1 - start) - first, (step) => {
        isInOrder &&= ordering.compare(values[first + step - 1]!, values[first + step]!) <= 0;
      });
      sections.push({ start, end, isInOrder, values: SortedArrayString.ofSorted(values, ordering.compare) });
    }
    list.knownOrder = sections.every(({ isInOrder }) => isInOrder) ? { id } : undefined;
    return new RuleKeeper(list, spec, ordering, sections);
  }

  get isInOrder(): boolean {
    return this.sections.every(({ isInOrder }) => isInOrder);
  }

  find(value: string): number {
    if (!this.isInOrder) return this.list.values.index(value);
    for (const { start, values } of this.sections) {
      const index = values.index(value);
      if (index !== NOT_FOUND) return start + index;
    }
    return NOT_FOUND;
  }

  *add(additions: readonly Addition[], copies: number, near?: number): Work<Outcome> {
    const { list, spec } = this;

    // A line's value is its text without the spaces around it.
    const keyOf = (addition: Addition): string => (list.info.isParsed ? valueOf(addition) : valueOf(addition).trim());
    const isKnown = spec.unique ? this.knownTest(additions.length) : (): boolean => false;
    const fresh = additions.filter((addition) => !isKnown(keyOf(addition)));
    if (fresh.length === 0)
      return { count: 0, index: additions.length > 0 ? this.findString(keyOf(additions[0]!)) : undefined };
    if (spec.unique) copies = 1;

    const order = yield* this.ordering.sortIndexes(fresh.map(keyOf));
    const sorted = Array.from(order, (at) => fresh[at]!);
    const section = this.sectionFor(fresh.map(keyOf), near);
    const rank = order.indexOf(0);
    if (!section)
      return {
        ...add(list, this.holdsPatterns ? fresh : sorted, copies),
        index: list.count + (this.holdsPatterns ? 0 : rank * copies),
      };
    const { places, values } = yield* this.addInOrder(section, sorted.map(keyOf), copies);
    const inserted: Insertion[] = [];
    for (let start = 0, end = 1; start < sorted.length; start = end++) {
      while (places[end] === places[start]) end++;
      const { beside, side } = besidePlace(section, places[start]!);
      inserted.push({ beside, side, entries: toEntries(list, beside, sorted.slice(start, end), copies) });
    }
    return { rewrite: { inserted, values }, count: sorted.length * copies, index: places[rank]! + rank * copies };
  }

  edit(index: number, value: string): Outcome {
    const edited = edit(this.list, index, value);
    if (!edited.rewrite) return edited;
    const twin = this.spec.unique ? this.findString(value) : NOT_FOUND;
    if (twin !== NOT_FOUND) {
      return {
        rewrite: { removed: [index], heirs: new Map([[twin, [index]]]) },
        index: twin > index ? twin - 1 : twin,
      };
    }
    const section = this.sections.find(({ end }) => index < end)!;
    const place = section.start + section.values.placeOf(value);
    if (place === index || place === index + 1) return edited;
    const inserted = [{ ...besidePlace(section, place), entries: [index] }];
    return { rewrite: { ...edited.rewrite, removed: [index], inserted }, index: place > index ? place - 1 : place };
  }

  fix(): Work<Outcome> {
    return sort(this.list, this.ordering, this.spec);
  }

  *problems(): Work<Problem[]> {
    const { list } = this;
    const originals = this.spec.unique ? yield* originalsOf(list, {}) : undefined;
    const sorted = this.isInOrder
      ? undefined
      : (yield* sort(list, this.ordering, { sections: this.spec.sections })).rewrite!.order;
    const order = sorted?.filter((item) => !originals || originals[item] === item) ?? [];
    const itemAt = (item: number): Span & { value: string } => {
      const { token, tokenEnd } = list.cell(item);
      return { start: token, end: tokenEnd, value: list.values.item(item) };
    };
    return orderProblems(order, originals, itemAt, list.info.name);
  }

  /** Adds `sorted` to a copy of a section. Gives the item that each lands before, and all the values afterwards. */
  private *addInOrder(
    section: Section,
    sorted: readonly string[],
    copies: number,
  ): Work<{ places: number[]; values: ArrayString }> {
    const all = this.list.values;
    const head = section.values.clone();
    head.alloc(head.getCount() + copies);
    const tails = [all.toArray(section.end)];
    const places: number[] = [];
    // The last goes first, and what then lies behind it is set aside, so that each item is shifted once.
    yield* eachIndex(sorted.length, (step) => {
      const index = head.add(sorted[sorted.length - 1 - step]!, copies);
      places.push(section.start + index);
      tails.push(head.toArray(index));
      head.removeAt(index, head.getCount() - index);
    });
    const values = joinAll([all.toArray(0, section.start), head.toArray(), ...tails.reverse()]);
    return { places: places.reverse(), values: ArrayString.of(values) };
  }

  private get holdsPatterns(): boolean {
    return this.list.layout.syntax.items.kind === "patterns";
  }

  /** In an ignore file a pattern must come after every line of the other kind, or it may have no effect. */
  private sectionFor(values: readonly string[], near?: number): Section | undefined {
    const last = this.sections.at(-1);
    if (!this.holdsPatterns) return this.sections.find(({ end }) => near !== undefined && near < end) ?? last;
    const isNegated = last !== undefined && (this.list.flags(last.start) & Flag.Negated) !== 0;
    return values.every((value) => value.startsWith("!") === isNegated) ? last : undefined;
  }

  /** As `find`, but the number 1 is not the string "1". */
  private findString(value: string): number {
    const first = this.find(value);
    if (first === NOT_FOUND || this.list.isString(first)) return first;
    const isIt = (item: number): boolean => this.list.isString(item) && this.list.values.item(item) === value;
    return indexRange(first, this.list.count).find(isIt) ?? NOT_FOUND;
  }

  /** Tells whether a value is in the list or was asked about before. Many questions get a set instead of searches. */
  private knownTest(questions: number): (value: string) => boolean {
    const isMany = questions > 16;
    const known = new Set(isMany ? this.list.values.toArray().filter((_, item) => this.list.isString(item)) : []);
    return (value) => known.size === known.add(value).size || (!isMany && this.findString(value) !== NOT_FOUND);
  }
}

/** A place at the end of a section is after its last item, not before the next section's heading. */
function besidePlace(section: Span, place: number): Pick<Insertion, "beside" | "side"> {
  return place < section.end ? { beside: place, side: "before" } : { beside: place - 1, side: "after" };
}
