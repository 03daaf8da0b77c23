// A follower that has nothing yet to add to gets the start of a list, so that the other items can follow.

import { withNamespaces } from "../../formats/translations/untranslated";
import { contentOf } from "../../list/readings/contents";
import { indentStep } from "../../operations/write/slots";
import type { Edit } from "../../text/edits";
import { hasBreak, indentationAt, lineEnd, skipSpaceBack, type Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { entryLike } from "./filling";
import type { Level } from "./levels";
import { EMPTY_RETURN, type StepItem } from "./names";
import type { Fill } from "./step-rules";
import { isMissing, leftOutOf, type ItemChoice, type Step } from "./steps";

/** The first item of the source that is to be added, if the follower has neither a list nor an item there. */
function firstWithoutList(choice: ItemChoice, level: Level): StepItem | undefined {
  if (level.list || level.own.size > 0) return undefined;
  return [...level.source].find(([key]) => isMissing(choice, level, key))?.[1][0];
}

/** A new file gets its own locale as its one key, where the source has all its items below its locale. */
export const seedingLocale =
  (choice: ItemChoice): Step =>
  (level, { follower: { text, eol, profile }, source, missingLocale }) => {
    if (!missingLocale || !firstWithoutList(choice, level)) return undefined;
    const { name, list } = missingLocale;
    const { shape, items } = list.layout.syntax;
    if (profile.format !== source.profile.format || profile.format.kind !== "data" || shape === "lines")
      throw new Refusal(`Its source has all items below its locale. Write the key ${quoted(name)} first.`);
    const key = items.write(name, undefined);
    const seed = shape === "block" ? `${key}:` : `{${eol}${indentStep(source.text)}${key}: {}${eol}}`;
    const above = text.replace(/(?<=^[ \t]*)\{\s*\}\s*$(?![^])/m, "").trimEnd();
    return { start: above.length, end: text.length, text: (above === "" ? "" : eol) + seed + eol };
  };

/** A file without a list gets one: empty braces, or else its first item. */
export const seedingFile =
  (choice: ItemChoice, fill: Fill): Step =>
  (level, comparison) => {
    const { follower, source } = comparison;
    const { text, eol } = follower;
    const first = firstWithoutList(choice, level);
    const isAlike = follower.profile.format === source.profile.format;
    if (level.holder || comparison.missingLocale || first?.index === undefined || !isAlike) return undefined;
    const { list, index } = first;
    const spot = { list, item: index, isEdit: false };
    const written = (): string =>
      entryLike(first, spot, fill, leftOutOf(first, choice, level, comparison)).body.replace(/\r?\n/g, eol);
    const indent = indentationAt(source.text, list.cell(index).body);
    if (list.body(index).startsWith("<")) {
      const end = skipSpaceBack(text, 0, Math.max(text.lastIndexOf("</body>"), 0) || text.lastIndexOf("</"));
      return end > 0
        ? { start: end, end, text: eol + indent + withNamespaces(written(), source.text, text) }
        : undefined;
    }
    const [start, end] = EMPTY_RETURN.exec(text)?.indices?.[1] ?? [];
    if (start !== undefined) return { start, end: end!, text: `${eol}${indent}${written()},${eol}` };
    const brackets = list.info.kind === "mapping" ? "{}" : "[]";
    const seed = list.layout.syntax.shape === "brackets" ? brackets : written();
    const last = skipSpaceBack(text, 0, text.length);
    return { start: last, end: text.length, text: (last > 0 ? eol + eol : "") + seed + eol };
  };

/** Matches PHP's empty array, which only its first key makes a mapping. The group is its inside. */
const EMPTY_ARRAY = /^(?:\[|array\s*\()(\s*)[)\]]$/d;

/** A member that holds nothing, where the source has a mapping, gets the first member of that. */
export const seedingMember =
  (choice: ItemChoice, fill: Fill): Step =>
  (level, comparison) => {
    const first = firstWithoutList(choice, level);
    if (!first || level.holder?.index === undefined) return undefined;
    const { list, index } = level.holder;
    const { text, eol, syntax } = list.layout;
    const content = contentOf(list, index);
    const [start, end] = (syntax.family.startsWith("php") && EMPTY_ARRAY.exec(content?.text ?? "")?.indices?.[1]) || [];
    const hasNoValue = syntax.shape === "block" && (content?.text ?? "") === "";
    if (start === undefined && !hasNoValue) return undefined;
    const spot = { list, item: index, isEdit: false };
    const { body } = entryLike(first, spot, fill, leftOutOf(first, choice, level, comparison));
    const indent = indentationAt(text, list.cell(index).body);
    const member = oneStepDeeper(eol + indent + body, list.layout);
    if (hasNoValue) return insertionAt(lineEnd(text, list.cell(index).bodyEnd), member);
    return { start: content!.start + start!, end: content!.start + end!, text: `${member},${eol}${indent}` };
  };

const insertionAt = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

function oneStepDeeper(lines: string, { text }: Source): string {
  return lines.replace(/\n(?!\r?\n)/g, `\n${indentStep(text)}`);
}

/** Empty brackets get a line break if the source has its items on lines, or all would be written in a row. */
export const opening =
  (choice: ItemChoice): Step =>
  (level) => {
    const { list, sourceList, source } = level;
    if (!list || list.count > 0 || !sourceList || ![...source.keys()].some((key) => isMissing(choice, level, key)))
      return undefined;
    const { text, eol, open, close, syntax } = list.layout;
    const isOnLines = hasBreak(sourceList.layout.text, sourceList.info.start, sourceList.info.end);
    if (
      syntax.shape !== "brackets" ||
      hasBreak(text, open, close) ||
      !isOnLines ||
      !/^(?:json|php|\w+script)/.test(syntax.family)
    )
      return undefined;
    return { list, edits: [{ start: close, end: close, text: eol + indentationAt(text, open) }] };
  };
