import { runInSlices } from "../core/work";
import { checkParsedLength, MAX_PARSED_LENGTH } from "../text/limits";
import type { Source } from "../text/lines";
import { findBlocks, findBlocksUnlessText } from "./blocks/reach";
import { isParsed, type Format } from "./format";
import { shiftFound, type Found, type Scope } from "./found";
import { alikeLinesAt } from "./lines/alike-lines";
import { directivesOf, PLAIN } from "./lines/dialects";
import type { LanguageSpan } from "./outline";
import { formatOfRegion } from "./registry";

/** What `format` finds in all of `source`. */
export async function readLanguageSpan(source: Source, format: Format, scope?: Scope): Promise<LanguageSpan> {
  const whole = { start: 0, end: source.text.length };
  const { dialect, finders = [] } = format;
  if (isParsed(format)) checkParsedLength(whole.end);
  const neighbours: Found["neighbours"] = ({ start, end }, reading) =>
    start === end ? alikeLinesAt(source, start, { ...reading, dialect }) : undefined;
  const found: Found = isParsed(format)
    ? await runInSlices((await format.load())(source, scope))
    : { lists: [], errors: [], neighbours };
  const span = scope && "start" in scope ? scope : whole;
  const more = whole.end > MAX_PARSED_LENGTH ? [] : finders.flatMap((find) => find({ source, dialect, found, span }));
  const lists = more.length > 0 ? [...found.lists, ...more] : found.lists;
  const reach = found.reach ?? reachOf(format)?.({ source, dialect, found, span: whole });
  return { ...whole, format, isPrimary: true, found: { ...found, lists, reach } };
}

/** Blocks are the mechanism of all code that no grammar reads. */
function reachOf(format: Format): Format["reach"] {
  if (format.reach || format.kind === "data") return format.reach;
  return format.dialect.kind === "code" ? findBlocks : format.dialect === PLAIN ? findBlocksUnlessText : undefined;
}

/** What their own formats find in the regions of a file that `scope` touches. */
export async function readRegions(source: Source, { regions = [] }: Found, scope?: Scope): Promise<LanguageSpan[]> {
  const span = scope && "start" in scope ? scope : undefined;
  const languages: LanguageSpan[] = [];
  for (const { start, end, language, isPrimary } of regions) {
    if (span && (end < span.start || span.end < start)) continue;
    const format = formatOfRegion(language);
    const part = { text: source.text.slice(start, end), eol: source.eol, directives: directivesOf(format.dialect) };
    const inPart = span && { start: Math.max(0, span.start - start), end: Math.min(end, span.end) - start };
    const { found } = await readLanguageSpan(part, format, inPart);
    languages.push({ start, end, format, isPrimary, found: shiftFound(found, source, start) });
  }
  return languages;
}
