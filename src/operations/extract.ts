import { ipaddr } from "../core/libraries";
import { eachIndex, type Work } from "../core/work";
import { Flag } from "../list/cells";
import { List } from "../list/list";
import { lineEnd } from "../text/lines";

export const KINDS = ["emails", "urls", "ips", "uuids", "numbers", "quoted", "words"] as const;
export type Kind = (typeof KINDS)[number];

/** Adds what it finds in a text to `found`. */
export type Extractor = (text: string, found: string[]) => void;

/** Each begins only at the start of a run of its characters, or is bounded, so none takes more than linear time. */
const PATTERNS: Readonly<Record<Kind, RegExp>> = {
  emails:
    /(?<![\p{L}\p{N}_.%+-])[\p{L}\p{N}_.%+-]{1,64}(?:'\p{L}[\p{L}\p{N}_.-]{0,62})?@(?:[\p{L}\p{N}-]{1,63}\.){1,20}\p{L}[\p{L}\p{N}-]{0,61}[\p{L}\p{N}]/gu,
  urls: /\b(?:https?|ftps?|wss?):\/\/[^\s<>"`]+/gi,
  ips: /(?<![\w.])(?:\d{1,3}\.){3}\d{1,3}(?!\.?\w)|(?<![\w:.])[\da-f]{0,4}(?::[\da-f]{0,4}){2,7}(?:(?:\.\d{1,3}){3})?(?![\w:])/gi,
  uuids: /(?<![\da-f])[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![\da-f])/gi,
  numbers: /(?:(?<![\p{L}\p{N}_.-])-)?\d+(?:\.\d+)?(?:e[-+]?\d+(?!\w))?/giu,
  quoted: /"(?:[^"\\\n]|\\.){0,2000}"|(?<![\p{L}\p{N}])'(?:[^'\\\n]|\\.){0,2000}'(?![\p{L}\p{N}])|“[^“”\n]{0,2000}”/gu,
  words: /[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*(?:['’-][\p{L}\p{N}][\p{L}\p{M}\p{N}_]*){0,20}/gu,
};

/** What a match comes to. Nothing, if it only looked like its kind. */
const REFINERS: Partial<Record<Kind, (match: string) => string>> = {
  urls: withoutClosingMarks,
  ips: (match) => (/[\da-f]/i.test(match) && ipaddr().isValid(match) ? match : ""),
  quoted: (match) => match.slice(1, -1).replace(/\\(["'\\])/g, "$1"),
};

/** A URL ends before a bracket that it has not opened, and without the punctuation of its sentence. */
function withoutClosingMarks(url: string): string {
  let [end, depth] = [0, 0];
  for (; end < url.length; end++) {
    if ("([{".includes(url[end]!)) depth++;
    else if (")]}".includes(url[end]!) && --depth < 0) break;
  }
  while (".,;:!?'*".includes(url[end - 1]!)) end--;
  return url.slice(0, end);
}

export async function compileExtractor(
  wanted: Kind | { readonly regex: string; readonly ignoreCase?: boolean },
): Promise<Extractor> {
  if (typeof wanted !== "string") return (await import("../text/finder")).compileFinder(wanted.regex, wanted).collect;
  const refine = REFINERS[wanted];
  return (text, found) => {
    for (const match of text.match(PATTERNS[wanted]) ?? []) {
      const value = refine ? refine(match) : match;
      if (value !== "") found.push(value);
    }
  };
}

const BATCH = 2048;

/**
 * Gives `take` what is found in the decoded strings of data or code, or in each line of any other text. That comes in
 * batches, since a million matches that all live on would keep the collector busy.
 */
export function* extract(list: List, find: Extractor, take: (found: readonly string[]) => void): Work<void> {
  const { info, layout } = list;
  let found: string[] = [];
  const { items } = layout.syntax;
  if (info.isParsed || list.isPart) {
    const isPlain = (item: number): boolean =>
      items.kind !== "members" &&
      list.isString(item) &&
      layout.syntax.shape !== "bullets" &&
      !(list.flags(item) & Flag.Nested);
    const textsOf = (item: number): string[] =>
      items.kind === "rows" && !items.hasMarkup
        ? items.cellsOf(list.values.item(item))
        : [isPlain(item) ? list.values.item(item) : list.body(item)];
    yield* eachIndex(list.count, (item) => textsOf(item).forEach((text) => find(text, found)));
    return take(found);
  }
  const { text } = layout;
  for (let start = info.start, lines = 1; start < info.end; lines++) {
    const end = Math.min(info.end, lineEnd(text, start));
    find(text.slice(start, end), found);
    start = end + (text[end] === "\r" ? 2 : 1);
    if (lines % BATCH > 0) continue;
    take(found);
    found = [];
    yield;
  }
  take(found);
}
