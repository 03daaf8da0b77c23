// Tells from all the keys of a list whether they are numbers or dates, and how those are written.
import { firstDate, YEAR_LAST, type DateOptions, type DateReading } from "../core/dates";
import { groupBy } from "../core/groups";
import { createOrdering } from "../core/ordering";
import { finish } from "../core/work";
import { CODE_LITERALS } from "../list/items";
import { List } from "../list/list";
import { amountOf, isPlaceholder, numberReaderFor, type NumberReader } from "../list/written-numbers";
import { lineNumber } from "../text/lines";
import { DateRefusal, quoted, Refusal, someOf } from "../text/refusal";

type Keys = readonly (string | undefined)[];

/** If the keys are all numbers, in code or as people write them, what makes plain numbers of them. */
export function numberReader(list: List, keys: Keys): NumberReader | undefined {
  const { items } = list.layout.syntax;
  const prefersDecimalComma = items.kind === "rows" && items.prefersDecimalComma;
  const areLiterals = keys.some(Boolean) && keys.every((key) => !key || CODE_LITERALS.number.test(key));
  const readLiteral: NumberReader = (key) =>
    key
      .replaceAll("_", "")
      .replace(/0[ob]\d+/i, (digits) => (Number.isNaN(Number(digits)) ? digits : String(BigInt(digits)))) || undefined;
  if (areLiterals && items.kind !== "rows") return readLiteral;
  return (
    numberReaderFor(keys, prefersDecimalComma) ??
    (areLiterals && !keys.some((key) => /\d[a-z]$/i.test(key ?? "")) ? readLiteral : undefined)
  );
}

/** Up to this share of a column's cells, and at least one, may be odd ones among numbers. */
const ODD_SHARE = 0.1;

/**
 * For a column that is not all numbers. If only a few cells are odd, what reads the others, and nothing of those. If
 * many cells are numbers all the same, just the remark that says why they are compared as text.
 */
export function readingOfMixedColumn(list: List, keys: Keys): { read?: NumberReader; remark?: string } {
  const cells = keys.filter((key): key is string => key !== undefined && !isPlaceholder(key));
  const byUnit = groupBy(cells.filter(amountOf), (cell) => amountOf(cell)!.unit);
  const usualUnit = [...byUnit].reduce((best, next) => (next[1].length > best[1].length ? next : best), ["", []])[0];
  const amounts = [...byUnit.values()].flat();
  if (2 * amounts.length <= cells.length) return {};
  const numbers = new Set(
    numberReader(list, amounts) ? amounts : [...byUnit.get(usualUnit)!, ...(byUnit.get("") ?? [])],
  );
  const odd = cells.filter((cell) => !numbers.has(cell));
  const read = odd.length <= Math.max(1, ODD_SHARE * cells.length) ? numberReader(list, [...numbers]) : undefined;
  if (read)
    return {
      read: (cell) => (numbers.has(cell) ? read(cell) : undefined),
      remark: `${someOf(odd)} went last, as no number like the others`,
    };
  return {
    remark: `The column was compared as text, since ${odd.length > 0 ? `${quoted(odd[0]!)} is no number like the others` : "its numbers are spelt in two ways"}`,
  };
}

/** Whether a list may hold a number that is more than its first digits say. A long list of plain ones is spared a reading. */
export function mayHoldSpeltNumbers({ layout: { text, open, close } }: List): boolean {
  return /\d(?:,\d|['’ \u00a0\u202f]\d{3}|\.\d{3}\b)|[-−(] ?[A-Z]{0,2}\p{Sc}|\([\d.]+\)|\d(?:-|[kKM])(?![\w.])/u.test(
    text.slice(open, close),
  );
}

/** Whether every key but the placeholders is a date, with at most the name of a weekday before it. */
export function areDates(keys: Keys, options: DateOptions): boolean {
  const isDate = (key: string): boolean => {
    const date = firstDate(key, { locale: options.locale });
    return (
      date !== undefined &&
      /^(?:\p{L}+\.?,? )?$/u.test(key.slice(0, date.start)) &&
      /^\.?(?:\s?[-–]\s?\d\d?:\d\d(?::\d\d)?(?:\s?[AP]M)?)?(?: [A-Z]{2,5}| \([\w ]+\))?$/.test(key.slice(date.end))
    );
  };
  return keys.some((key) => key && isDate(key)) && keys.every((key) => !key || isPlaceholder(key) || isDate(key));
}

/**
 * Which number is the day in the dates among `keys`. Where both readings fit and give different orders, it is refused
 * if the keys `decide` the order, and left to each date if they only break ties.
 */
export function dateReadingOf(list: List, keys: Keys, decide: boolean): DateReading | undefined {
  const proofs: Partial<Record<DateReading, number>> = {};
  let unsure: number | undefined;
  keys.forEach((key, item) => {
    const match = key === undefined ? null : YEAR_LAST.exec(key);
    if (!match) return;
    const [first, second] = [Number(match[1]), Number(match[3] ?? match[5] ?? match[7])];
    if (first > 12 && second <= 12) proofs.dayFirst ??= item;
    else if (second > 12 && first <= 12) proofs.monthFirst ??= item;
    else if (first !== second) unsure ??= item;
  });
  const { dayFirst, monthFirst } = proofs;
  const shown = (item: number): string =>
    `${quoted(keys[item]!)} on line ${lineNumber(list.layout.text, list.cell(item).token)}`;
  if (dayFirst !== undefined && monthFirst !== undefined && unsure !== undefined && decide)
    throw new Refusal(
      `${shown(dayFirst)} has the day first, and ${shown(monthFirst)} the month. Make the dates alike.`,
    );
  if (dayFirst !== undefined || monthFirst !== undefined)
    return monthFirst === undefined ? "dayFirst" : dayFirst === undefined ? "monthFirst" : undefined;
  if (unsure === undefined || !decide || sortsAlike(keys)) return "dayFirst";
  throw new DateRefusal(
    `${shown(unsure)} may have the day or the month first, and that changes the order.`,
    'Give "dates": "dayFirst" or "monthFirst".',
  );
}

function sortsAlike(keys: Keys): boolean {
  const texts = keys.map((key) => key ?? "");
  const orderFor = (dates: DateReading): Uint32Array => finish(createOrdering("date", { dates }).sortIndexes(texts));
  const monthFirst = orderFor("monthFirst");
  return orderFor("dayFirst").every((item, at) => item === monthFirst[at]);
}
