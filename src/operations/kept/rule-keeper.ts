import { ArrayString } from "../../core/array-string";
import { indexArray, indexRange, joinAll, type Span } from "../../core/indexes";
import { SortedArrayString } from "../../core/sorted-array-string";
import { NOT_FOUND } from "../../core/string-store";
import { withMiddle } from "../../core/texts";
import { eachIndex, type Work } from "../../core/work";
import { Flag } from "../../list/cells";
import type { List } from "../../list/list";
import { isLiteralLike } from "../../list/readings/literals";
import { uniqueNaming } from "../../list/sameness";
import { OrderRefusal } from "../../text/refusal";
import { add, besidePlace, copiesOf, edit, insertAt, toEntries } from "../add";
import { originalsOf } from "../duplicates";
import { entryFor, valueOf, type Addition } from "../entries";
import { sort } from "../reorder";
import type { Insertion, Outcome } from "../rewrite";
import { describeSpec, type SortSpec } from "../sort-spec";
import type { Sorter } from "../sorter";
import { checkMeaning } from "../verdicts";
import { orderProblems, unfixable, type Keeper, type Problem } from "./keeper";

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
    readonly name: string | undefined,
    readonly spec: SortSpec,
    private readonly sorter: Sorter,
    /** Whether a value alone says where it belongs. If not, a new item is added and the list then sorted. */
    private readonly placesByValue: boolean,
    private readonly sections: readonly Section[],
  ) {
    this.description = describeSpec(spec);
  }

  /** With `placing`, a new item goes where its value belongs though the list has ties. */
  static *create(
    list: List,
    name: string | undefined,
    spec: SortSpec,
    sorter: Sorter,
    placing?: "ignoring ties",
  ): Work<RuleKeeper> {
    const { ordering, texts } = sorter;
    const id = JSON.stringify(spec);
    const doubtful =
      list.knownOrder?.id === id ? (list.knownOrder.except ?? { start: 0, end: -1 }) : { start: 0, end: list.count };
    const sections: Section[] = [];
    for (const { start, end } of list.sections(spec.sections)) {
      const values = texts?.slice(start, end) ?? list.values.toArray(start, end);
      const first = Math.max(1, doubtful.start - start);
      let isInOrder = true;
      yield* eachIndex(Math.min(values.length, doubtful.end + 1 - start) - first, (step) => {
        isInOrder &&= ordering.compare(values[first + step - 1]!, values[first + step]!) <= 0;
      });
      sections.push({ start, end, isInOrder, values: SortedArrayString.ofSorted(values, ordering.compare) });
    }
    list.knownOrder = sections.every(({ isInOrder }) => isInOrder) ? { id } : undefined;
    const placesByValue = !texts && (!list.layout.ties || placing !== undefined);
    return new RuleKeeper(list, name, spec, sorter, placesByValue, sections);
  }

  get isInOrder(): boolean {
    return this.sections.every(({ isInOrder }) => isInOrder);
  }

  find(value: string): number {
    if (!this.isInOrder || !this.placesByValue) return this.list.values.index(value);
    for (const { start, values } of this.sections) {
      const index = values.index(value);
      if (index !== NOT_FOUND) return start + index;
    }
    return NOT_FOUND;
  }

  *add(additions: readonly Addition[], copies: number, near?: number): Work<Outcome> {
    const { list, spec } = this;

    const written = toEntries(list, near ?? list.count, additions, spec.unique ? 1 : copies);
    // A line's value is its text without the spaces around it.
    const keys = written.map((entry) => (list.info.isParsed ? valueOf(entry) : valueOf(entry).trim()));
    // A second member of one name is an error, and no duplicate to pass over.
    const isKnown = spec.unique && !uniqueNaming(list.layout) ? this.knownTest(additions.length) : (): boolean => false;
    const picked = indexArray(0, keys.length).filter((at) => !isKnown(keys[at]!));
    if (picked.length === 0) return { count: 0, index: keys.length > 0 ? this.findString(keys[0]!) : undefined };
    if (spec.unique) copies = 1;
    const [fresh, freshKeys] = [picked.map((at) => additions[at]!), picked.map((at) => keys[at]!)];
    const section = this.sectionFor(freshKeys, near);
    if (!this.placesByValue || written.some(({ likelyValue }) => likelyValue !== undefined))
      return {
        ...insertAt(list, fresh, section && section.end < list.count ? section.end - 1 : list.count, copies),
        resort: { locate: freshKeys[0] },
      };

    const order = yield* this.sorter.ordering.sortIndexes(freshKeys);
    const sorted = Array.from(order, (at) => fresh[at]!);
    const rank = order.indexOf(0);
    if (!section)
      return {
        ...add(list, this.holdsPatterns ? fresh : sorted, copies),
        isPlaced: true,
        index: list.count + (this.holdsPatterns ? 0 : rank * copies),
      };
    const { places, values } = yield* this.addInOrder(
      section,
      Array.from(order, (at) => freshKeys[at]!),
      copies,
    );
    const inserted: Insertion[] = [];
    for (let start = 0, end = 1; start < sorted.length; start = end++) {
      while (places[end] === places[start]) end++;
      const { beside, side } = besidePlace(section, places[start]!);
      inserted.push({
        beside,
        side,
        entries: copiesOf(
          sorted.slice(start, end).map((addition) => entryFor(addition, list, beside)),
          copies,
        ),
      });
    }
    return {
      rewrite: { inserted, values },
      isPlaced: true,
      count: sorted.length * copies,
      index: places[rank]! + rank * copies,
    };
  }

  edit(index: number, input: Addition): Outcome {
    const edited = { ...edit(this.list, index, input), isPlaced: true };
    if (!edited.rewrite) return edited;
    const entry = edited.rewrite.replaced!.get(index)!;
    const value = valueOf(entry);
    if (!this.placesByValue || entry.value === undefined || value === this.list.values.item(index))
      return { ...edited, resort: { locate: value } };
    const twin = this.spec.unique && !uniqueNaming(this.list.layout) ? this.findString(value) : NOT_FOUND;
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
    return {
      rewrite: { ...edited.rewrite, removed: [index], inserted },
      isPlaced: true,
      index: place > index ? place - 1 : place,
    };
  }

  fix(): Work<Outcome> {
    return sort(this.list, this.sorter, this.spec);
  }

  *problems(): Work<Problem[]> {
    const { list } = this;
    if (this.isInOrder && !this.spec.unique) return [];
    const originals = this.spec.unique ? yield* originalsOf(list, {}) : undefined;
    const sorted = this.isInOrder
      ? undefined
      : (yield* sort(list, this.sorter, { sections: this.spec.sections })).rewrite!.order;
    const order = sorted?.filter((item) => !originals || originals[item] === item) ?? [];
    const itemAt = (item: number): Span & { value: string } => {
      const { token, tokenEnd } = list.cell(item);
      return { start: token, end: tokenEnd, value: list.values.item(item) };
    };
    const problems = orderProblems(order, originals, itemAt, this.name);
    if (problems.length === 0) return problems;
    try {
      const removed = indexRange(0, list.count).filter((item) => originals !== undefined && originals[item] !== item);
      checkMeaning(list, { order: sorted, removed, isAboutRepeats: true }, "ruled");
      return problems;
    } catch (error) {
      if (error instanceof OrderRefusal) return [unfixable(problems[0]!, error.message)];
      throw error;
    }
  }

  /** Adds `sorted` to a copy of a section. Gives the item that each lands before, and all the values afterwards. */
  private *addInOrder(
    section: Section,
    sorted: readonly string[],
    copies: number,
  ): Work<{ places: number[]; values: ArrayString }> {
    const head = SortedArrayString.ofSorted(section.values.view(), this.sorter.ordering.compare);
    const tails: string[][] = [];
    const places: number[] = [];
    // The last goes first, and what then lies behind it is set aside, so that each item is shifted once.
    yield* eachIndex(sorted.length, (step) => {
      const index = head.add(sorted[sorted.length - 1 - step]!, copies);
      places.push(section.start + index);
      if (places.length === sorted.length) return;
      tails.push(head.toArray(index));
      head.removeAt(index, head.getCount() - index);
    });
    const grown = tails.length > 0 ? joinAll([head.toArray(), ...tails.reverse()]) : head.view();
    const values = withMiddle(this.list.values.view(), section.start, section.end, grown);
    return { places: places.reverse(), values: ArrayString.of(values) };
  }

  private get holdsPatterns(): boolean {
    const { list } = this;
    return (
      list.layout.syntax.items.kind === "patterns" ||
      (list.info.isParsed === true && this.sections.some(({ start }) => list.flags(start) & Flag.Negated))
    );
  }

  /** In an ignore file a pattern must come after every line of the other kind, or it may have no effect. */
  private sectionFor(values: readonly string[], near?: number): Section | undefined {
    const last = this.sections.at(-1);
    const { syntax } = this.list.layout;
    // The last section lies in an `#if`, which only a cursor there can mean.
    if (near === undefined && syntax.shape === "brackets" && syntax.appendAt !== "last cell") return undefined;
    if (!this.holdsPatterns) return this.sections.find(({ end }) => near !== undefined && near < end) ?? last;
    const isNegated = last !== undefined && (this.list.flags(last.start) & Flag.Negated) !== 0;
    return values.every((value) => value.startsWith("!") === isNegated) ? last : undefined;
  }

  /** As `find`, but the number 1 is not the string "1". */
  private findString(value: string): number {
    const first = this.find(value);
    if (first === NOT_FOUND || this.list.isString(first) || isLiteralLike(this.list, first, value)) return first;
    const isIt = (item: number): boolean => this.list.isString(item) && this.list.values.item(item) === value;
    return indexRange(first, this.list.count).find(isIt) ?? NOT_FOUND;
  }

  /** Tells whether a value is in the list or was asked about before. Many questions get a set instead of searches. */
  private knownTest(questions: number): (value: string) => boolean {
    const isMany = questions > 16 && (this.list.count === 0 || this.list.isString(0));
    const known = new Set(isMany ? this.list.values.toArray().filter((_, item) => this.list.isString(item)) : []);
    return (value) => known.size === known.add(value).size || (!isMany && this.findString(value) !== NOT_FOUND);
  }
}
