const NOT_ASCII = /[^\0-\x7f]/;
const FOLDS_FURTHER = /\p{Changes_When_Casefolded}/gu;
/** Characters that may share a grapheme with a neighbour, or take two UTF-16 units. */
const MAY_CLUSTER =
  /[\r\p{M}\p{Cf}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{10000}-\u{10ffff}]/u;
/** Marks and Hangul jamo, which NFC may join to the character before them, and halves of characters. */
const MAY_COMPOSE = /[\p{M}\p{Surrogate}\u1100-\u11ff]/u;
const SEGMENT_WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** Unicode full case folding in NFC, the same in every locale: `Straße` and `STRASSE` fold alike. */
export function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const lower = text.toLowerCase().normalize();
  const folded = lower.replace(FOLDS_FURTHER, (letter) => letter.toUpperCase().toLowerCase());
  return folded === lower ? lower : folded.normalize();
}

const UNKNOWN = 0;
/** What `foldUnit` gives for a character that takes `foldCase` to fold. */
export const NOT_SIMPLE = 1;
let unitFolds: Uint16Array | undefined;

/** The one unit beyond ASCII that `unit` folds to whatever its neighbours are, or else `NOT_SIMPLE`. */
export function foldUnit(unit: number): number {
  unitFolds ??= new Uint16Array(0x10000);
  if (unitFolds[unit] === UNKNOWN) {
    const character = String.fromCharCode(unit);
    const folded = foldCase(character);
    const isSimple = folded.length === 1 && NOT_ASCII.test(folded) && !MAY_COMPOSE.test(character + folded);
    unitFolds[unit] = isSimple ? folded.charCodeAt(0) : NOT_SIMPLE;
  }
  return unitFolds[unit]!;
}

/** Compares by code point, where `<` compares by UTF-16 unit. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shared) return a.length - b.length;
  const acrossPair = at > 0 ? a.codePointAt(at - 1)! - b.codePointAt(at - 1)! : 0;
  return acrossPair || a.codePointAt(at)! - b.codePointAt(at)!;
}

/** The number of characters that a reader sees. */
export function countGraphemes(text: string): number {
  if (!MAY_CLUSTER.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter("en");
  let count = 0;
  // Segmenting costs quadratic time on long strings, so it goes window by window.
  for (let at = 0, size = SEGMENT_WINDOW; ;) {
    const end = at + size + (text.codePointAt(at + size - 1)! > 0xffff ? 1 : 0);
    let lastStart = 0;
    for (const { index } of segmenter.segment(text.slice(at, end))) {
      lastStart = index;
      count++;
    }
    if (end >= text.length) return count;
    count--;
    at += lastStart;
    size = lastStart === 0 ? size * 2 : SEGMENT_WINDOW;
  }
}

/** A copy that does not keep alive the larger string that `text` was sliced from. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
