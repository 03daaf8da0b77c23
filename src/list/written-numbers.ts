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

const LAST_MINUS = /^[-−](?=\s?\p{Sc}?$)|(?<=\p{Sc})[-−]$/u;
/** Matches a unit that multiplies: its currency, its prefix, and what marks bytes. */
const MULTIPLE = /^(.*\p{Sc}|)([kKMGT]|bn|B(?=$))(i?B|)$/u;
const POWERS: Readonly<Record<string, number>> = { k: 1, K: 1, M: 2, G: 3, bn: 3, B: 3, T: 4 };

/** A unit without its prefix, and what that multiplies by. A lone `B` is bytes, unless it stands among `k` and `M`. */
function scaleOf(unit: string, hasBillions: boolean): { base: string; factor: number } {
  const [, currency = "", prefix, bytes = ""] = MULTIPLE.exec(unit) ?? [];
  if (prefix === undefined || (prefix === "B" && !hasBillions)) return { base: unit, factor: 1 };
  return { base: currency + bytes.slice(-1), factor: (bytes === "iB" ? 1024 : 1000) ** POWERS[prefix]! };
}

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
    : {
        // Ledgers put the minus last.
        isNegative: /[-−(]/.test(`${sign}${innerSign}`) || LAST_MINUS.test(unit),
        digits,
        unit: currency + unit.replace(LAST_MINUS, "").trim(),
      };
}

/** Gives a cell as a plain number, such as `-1200.5`; undefined for a placeholder. */
export type NumberReader = (cell: string) => string | undefined;

/**
 * If all the cells but placeholders are numbers in one spelling and of one unit or its multiples, what reads them. Where `1,200` could be
 * either, the comma groups the digits, unless the table `prefersDecimalComma`.
 */
export function numberReaderFor(
  cells: Iterable<string | undefined>,
  prefersDecimalComma = false,
): NumberReader | undefined {
  let [fitsPoint, fitsComma, hasNumber] = [true, true, false];
  const units = new Set<string>();
  for (const cell of cells) {
    const amount = cell === undefined ? undefined : amountOf(cell);
    if (!amount && (cell === undefined || isPlaceholder(cell))) continue;
    if (!amount) return undefined;
    units.add(amount.unit);
    fitsPoint &&= WITH_POINT.test(amount.digits);
    fitsComma &&= WITH_COMMA.test(amount.digits);
    if (!(fitsPoint || fitsComma)) return undefined;
    hasNumber = true;
  }
  const hasBillions = [...units].some((unit) => /(?:^|\p{Sc})[kKM]$/u.test(unit));
  const scales = new Map([...units].map((unit) => [unit, scaleOf(unit, hasBillions)]));
  const bases = new Set([...scales.values()].map(({ base }) => base).filter(Boolean));
  if (!hasNumber || bases.size > 1) return undefined;
  const grouping = fitsComma && (prefersDecimalComma || !fitsPoint) ? /[.'’\s]/g : /[,'’\s]/g;
  return (cell) => {
    const amount = amountOf(cell);
    if (!amount) return undefined;
    const plain = (amount.isNegative ? "-" : "") + amount.digits.replace(grouping, "").replace(",", ".");
    const factor = units.size > 1 ? (scales.get(amount.unit)?.factor ?? 1) : 1;
    return factor === 1 ? plain : String(Number(plain) * factor);
  };
}
