import type { Span } from "./indexes";
import { KeyBuffer } from "./key-buffer";

/** Which of the first two numbers of `03/01/2025` is the day. */
export type DateReading = "dayFirst" | "monthFirst";

export interface DateOptions {
  /** Without it: the one that fits, or if both do, day first with dots and month first otherwise. */
  readonly dates?: DateReading;
  /** The language of the names of months, besides English. */
  readonly locale?: string;
}

/** A date in a text. */
export interface FoundDate extends Span {
  /** Milliseconds since 1970, in UTC. A time without an offset counts as UTC. */
  readonly time: number;
}

/** Matches a date whose day and month are both numbers before the year. Short ones with dots would be versions. */
export const YEAR_LAST =
  /(?<![\d./-])(\d\d?)(?:([/-])(\d\d?)\2(\d{4}|\d\d)|\. ?(\d\d?)\. ?(\d{4})|(?<=\d\d)\.(\d\d)\.(\d\d))(?![\d/]|[.-]\d)/;

const MONTH = String.raw`(\p{L}{3,12})\.?`;
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th|er)?`;
/** Its groups are counted in `partsOf`. */
const DATE = new RegExp(
  [
    String.raw`(?<!\d)(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?|-(\d\d))(?!\d)`,
    YEAR_LAST.source.replace("\\2", "\\6"),
    String.raw`(?<![\d:])${DAY}\.?[ /-](?:de |of )?${MONTH},?[ /-](?:de )?(\d{4}|\d\d)(?![\d:])`,
    String.raw`(?<!\p{L})${MONTH}[ -]+(?:${DAY},? (\d\d:\d\d:\d\d )?(?:[A-Z]{3,4} )?)?(\d{4})(?!\d)`,
  ].join("|"),
  "gu",
);
const TIME = /(T|,? (?:at |um )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([AaPp])\.? ?[Mm]\b\.?)?/y;
const ZONE = /(?: ?(Z|UTC|GMT)(?![A-Za-z]))?(?: ?([-+−])(\d\d?)(?:(:)?(\d\d))?(?![\d:]| ?[AaPp]\.?[Mm]\b))?/y;
const MAX_OFFSET_HOURS = 14;
/** The spaces that programs put into dates, as between a time and its PM. */
const SPECIAL_SPACES = /[\u00a0\u2009\u202f]/g;
const MINUTE = 60_000;
/** As POSIX reads a year of two digits. */
const FIRST_YEAR_OF_LAST_CENTURY = 69;

const monthsByLocale = new Map<string, Map<string, number>>();

/** Spreadsheets also cut a name to its first three letters. Those of two months, as French `jui`, mean neither. */
function addAbbreviations(months: Map<string, number>): void {
  const names = [...months];
  for (const [name, month] of names) {
    const start = name.slice(0, 3);
    if (names.every(([other, its]) => its === month || !other.startsWith(start))) months.set(start, month);
  }
}

/** The number of each month by its names: long and short, alone and after a day. */
function monthsOf(locale: string): Map<string, number> {
  if (monthsByLocale.has(locale)) return monthsByLocale.get(locale)!;
  const months = new Map([["sept", 9]]);
  for (const language of new Set(["en", locale])) {
    for (const style of ["long", "short"] as const) {
      for (const day of [undefined, "numeric"] as const) {
        const format = new Intl.DateTimeFormat(language, { month: style, day, timeZone: "UTC", calendar: "gregory" });
        for (let month = 1; month <= 12; month++) {
          const name = format.formatToParts(Date.UTC(2000, month - 1)).find(({ type }) => type === "month")!.value;
          months.set(name.toLowerCase().replace(/\.$/, ""), month);
        }
      }
    }
  }
  addAbbreviations(months);
  monthsByLocale.set(locale, months);
  return months;
}

function partsOf(
  match: RegExpExecArray,
  { dates, locale = "en" }: DateOptions,
): [year: string, month: number, day: number] {
  if (match[1]) return [match[1], Number(match[2] ?? match[4]), Number(match[3] ?? 1)];
  if (match[5]) {
    const [first, second] = [Number(match[5]), Number(match[7] ?? match[9] ?? match[11])];
    const isDayFirst = dates ? dates === "dayFirst" : first > 12 || (second <= 12 && !match[6]);
    return [match[8] ?? match[10] ?? match[12]!, isDayFirst ? second : first, isDayFirst ? first : second];
  }
  const month = monthsOf(locale).get((match[14] ?? match[16]!).toLowerCase()) ?? 0;
  return [match[15] ?? match[19]!, month, Number(match[13] ?? match[17] ?? 1)];
}

function midnightOf([written, month, day]: ReturnType<typeof partsOf>): number | undefined {
  const short = Number(written);
  const year = written.length > 2 ? short : short + (short < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900);
  const time = Date.UTC(year, month - 1, day);
  const isReal = year >= 1000 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || time < Date.UTC(year, month));
  return isReal ? time : undefined;
}

/** The time of day that is written at `at`, in milliseconds from midnight in UTC, and where it ends. */
function timeAt(text: string, at: number): { sinceMidnight: number; end: number } {
  TIME.lastIndex = at;
  const match = at < text.length ? TIME.exec(text) : null;
  if (!match) return { sinceMidnight: 0, end: at };
  const [, lead, hour, minute, second, half] = match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const { offset, end } = zoneAt(text, TIME.lastIndex, lead === "T" || second !== undefined);
  const sinceMidnight =
    (60 * hours + Number(minute)) * MINUTE + Math.round(1000 * Number(second?.replace(",", ".") ?? 0));
  return { sinceMidnight: sinceMidnight - offset, end };
}

/** The offset from UTC that is written at `at`. Unless a program `wroteTime`, `09:00-12:00` is a stretch of the day. */
function zoneAt(text: string, at: number, wroteTime: boolean): { offset: number; end: number } {
  ZONE.lastIndex = at;
  const [, name, sign, hours = "", colon, minutes] = ZONE.exec(text)!;
  const mayBeEndOfStretch = sign !== "+" && !wroteTime && (colon !== undefined || minutes === undefined);
  const isOffset =
    sign !== undefined &&
    Number(hours) <= MAX_OFFSET_HOURS &&
    (name !== undefined || (hours.length === 2 && !mayBeEndOfStretch));
  if (!isOffset) return { offset: 0, end: name === undefined ? at : text.indexOf(name, at) + name.length };
  return {
    offset: (sign === "+" ? 1 : -1) * (60 * Number(hours) + Number(minutes ?? 0)) * MINUTE,
    end: ZONE.lastIndex,
  };
}

/** The first date of a text, with its time. */
export function firstDate(written: string, options: DateOptions): FoundDate | undefined {
  const text = written.replace(SPECIAL_SPACES, " ");
  DATE.lastIndex = 0;
  for (let match = DATE.exec(text); match; match = DATE.exec(text)) {
    const midnight = midnightOf(partsOf(match, options));
    if (midnight === undefined) {
      DATE.lastIndex = match.index + 1;
      continue;
    }
    if (!match[18]) {
      const { sinceMidnight, end } = timeAt(text, DATE.lastIndex);
      return { start: match.index, end, time: midnight + sinceMidnight };
    }
    // As `date` and git write it, the time stands before the year, and the offset after it.
    const { offset, end } = zoneAt(text, DATE.lastIndex, true);
    return { start: match.index, end, time: midnight + timeAt(` ${match[18]}`, 0).sinceMidnight - offset };
  }
  return undefined;
}

const DAY_MS = 24 * 60 * MINUTE;
const EARLIEST = Date.UTC(999, 0);

export function dateWriter(options: DateOptions): (text: string, keys: KeyBuffer) => boolean {
  return (text, keys) => {
    const date = firstDate(text, options);
    if (!date) return false;
    keys.count(Math.floor((date.time - EARLIEST) / DAY_MS));
    keys.count((date.time - EARLIEST) % DAY_MS);
    return true;
  };
}
