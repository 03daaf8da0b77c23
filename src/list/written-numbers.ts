// Numbers as people and spreadsheets write them.

/** What a cell holds in place of a value. */
const PLACEHOLDER = /^(?:|[-–—?]+|\.|n\/?a|n\.\s?a\.|null|none|nan|tbd|#[a-z/\d]+[!?]?)$/i;

export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell);

/** A sign, a currency, a sign again, the digits, and a unit. Accountants write a loss in brackets. */
const AMOUNT =
  /^([-+−(]?)\s?([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?=\s)|(?:kr|Fr|Rs|R|zł)\.?(?=\s)|)\s*([-+−(]?)((?:\d(?:[\d.,'’\s]*\d)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s?([^\d()]{0,12}?)[)]?$/u;

/** The two ways to write digits. A group has three of them, or in India two. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:([,'’\s])\d{2,3}(?=\1))*[,'’\s]\d{3})(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?(?:[eE][-+]?\d+)?$/;

export interface Amount {
  readonly isNegative: boolean;
  readonly digits: string;
  /** Its currency or unit; empty for a bare number. */
  readonly unit: string;
}

export function amountOf(cell: string): Amount | undefined {
  const [, sign, currency = "", innerSign, digits, unit = ""] = (cell.length < 60 && AMOUNT.exec(cell)) || [];
  return digits === undefined
    ? undefined
    : { isNegative: /[-−(]/.test(`${sign}${innerSign}`), digits, unit: currency + unit.trim() };
}

/** Gives a cell as a plain number, such as `-1200.5`; undefined for a placeholder. */
export type NumberReader = (cell: string) => string | undefined;

/**
 * If all the cells but placeholders are numbers in one spelling and of one unit, what reads them. Where `1,200` could be
 * either, the comma groups the digits, unless the table `prefersDecimalComma`.
 */
export function numberReaderFor(
  cells: Iterable<string | undefined>,
  prefersDecimalComma = false,
): NumberReader | undefined {
  let [fitsPoint, fitsComma, hasNumber] = [true, true, false];
  let sharedUnit = "";
  for (const cell of cells) {
    const amount = cell === undefined ? undefined : amountOf(cell);
    if (!amount && (cell === undefined || isPlaceholder(cell))) continue;
    if (!amount) return undefined;
    sharedUnit ||= amount.unit;
    fitsPoint &&= WITH_POINT.test(amount.digits);
    fitsComma &&= WITH_COMMA.test(amount.digits);
    if ((amount.unit !== "" && amount.unit !== sharedUnit) || !(fitsPoint || fitsComma)) return undefined;
    hasNumber = true;
  }
  if (!hasNumber) return undefined;
  const grouping = fitsComma && (prefersDecimalComma || !fitsPoint) ? /[.'’\s]/g : /[,'’\s]/g;
  return (cell) => {
    const amount = amountOf(cell);
    return amount && (amount.isNegative ? "-" : "") + amount.digits.replace(grouping, "").replace(",", ".");
  };
}
