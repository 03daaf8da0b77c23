import { indexArray, shiftSpan } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import { applyEdits } from "../../text/edits";
import { skipSpaceBack } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { refusalOfKind, type MemberItems } from "../items";
import { NAMING_PROPERTIES } from "../sameness";
import { withoutSeparator } from "../syntax";
import { contentOf, emptied, isQuoted } from "./contents";
import { literalBeside, literalInPlaceOf } from "./literals";
import { asLinesOf, bodyWith, neighboursOf, type Spot, type TextReading } from "./reading";

const nearestString = (spot: Spot): string | undefined => {
  const item = neighboursOf(spot).find((each) => spot.list.isString(each));
  return item === undefined ? undefined : spot.list.token(item);
};

export const AS_TEXT: TextReading = {
  title: "as text",
  read(typed, spot) {
    const { list, item, isEdit } = spot;
    const { syntax } = list.layout;
    const old =
      isEdit && syntax.shape === "bullets"
        ? syntax.rewrite(typed, { token: list.token(item), value: list.values.item(item) })
        : undefined;
    const token = old ?? syntax.items.write(typed, nearestString(spot));
    return {
      body: bodyWith(token, spot),
      value: list.info.isParsed ? typed : withoutSeparator(typed, syntax.separator),
    };
  },
};

/** A number, a name or the like among others of its kind. */
export const AS_LITERAL: TextReading = {
  title: "like its neighbours",
  read(typed, spot) {
    const token = (spot.isEdit ? literalInPlaceOf : literalBeside)(spot.list, spot.item, typed);
    return token === undefined ? undefined : { body: bodyWith(token, spot), value: token };
  },
};

/** One item as it stands in the file. Only reading the result back tells whether it is one. */
export const AS_WRITTEN: TextReading = {
  title: "as it is written",
  read(typed, spot) {
    const { list } = spot;
    const { syntax } = list.layout;
    const hasBullets = syntax.shape === "block" || syntax.shape === "bullets";
    // An alternative of a type is written after its bar, and the last has the end of the statement.
    const ofSlot = hasBullets ? /^- +/ : syntax.separator.trim() === "|" ? /^\|\s*|;$/g : /^/;
    const source = withoutSeparator(typed.trim(), syntax.separator.trim()).replace(ofSlot, "");
    if (source === "") throw new Refusal("An item cannot be blank.");
    const token = list.info.isParsed ? asLinesOf(list, source) : syntax.items.write(source, undefined);
    return {
      body: bodyWithOwnLead(token, spot),
      likelyValue: isQuoted(token) ? token.replace(/^\w*.|.$/g, "") : token,
    };
  },
};

/** As `bodyWith`, for a token that may bring what leads it, as a task's box. */
export function bodyWithOwnLead(token: string, spot: Spot): string {
  const { text, syntax } = spot.list.layout;
  if (syntax.shape !== "bullets" || syntax.lead(token) === "") return bodyWith(token, spot);
  const cell = spot.isEdit ? spot.list.cell(spot.item) : undefined;
  return token + (cell ? text.slice(cell.tokenEnd, cell.bodyEnd) : "");
}

/** An f-string or a template stays one. */
const AS_TEMPLATE: TextReading = {
  title: AS_WRITTEN.title,
  read(typed, spot) {
    const old = spot.isEdit && !spot.list.isString(spot.item) ? spot.list.token(spot.item) : "";
    const [, opener, closer] = /^([\w$@]{0,3}("{3}|'{3}|["'`]))[^]*\2$/.exec(old) ?? [];
    if (opener === undefined) return undefined;
    if (/^[\w$@]{0,3}(["'`])[^]*\1$/.test(typed)) return AS_WRITTEN.read(typed, spot);
    return /[{$]/.test(typed) ? AS_WRITTEN.read(opener + typed + closer, spot) : undefined;
  },
};

/** A bare name among records is a copy of one, with its keys. What all of them hold stays, and the rest is emptied. */
const AS_RECORD: TextReading = {
  title: "as the name of a record",
  read(typed, spot) {
    const { list, record, isEdit } = spot;
    const naming = NAMING_PROPERTIES.map((key) => record?.values.index(key) ?? NOT_FOUND).find(
      (index) => index !== NOT_FOUND,
    );
    if (
      !record ||
      naming === undefined ||
      !/^[\p{L}\p{N}_@][^{}[\]():="']*$/u.test(typed) ||
      !contentOf(record, naming)?.isString
    )
      return undefined;
    const { text, syntax } = record.layout;
    const members = indexArray(0, record.count);
    const others = neighboursOf(spot).map((item) => list.layout.propertiesOf?.(list.cellIndex(item)) ?? []);
    const edits = (isEdit ? [naming] : members).flatMap((member) => {
      const content = contentOf(record, member);
      if (!content) return [];
      const isShared =
        others.length > 1 &&
        others.every((own) => own.find(({ name }) => name === record.values.item(member))?.text === content.value);
      const next =
        member === naming
          ? (syntax.items as MemberItems).writeContent!(typed, content.text)
          : isShared
            ? content.text
            : emptied(content);
      if (next === undefined) throw refusalOfKind(typed, text.slice(record.info.start, record.info.end));
      // A block below its key gives way to a value beside it.
      const start = next === content.text ? content.start : skipSpaceBack(text, 0, content.start);
      return { start, end: content.end, text: (start < content.start ? " " : "") + next };
    });
    const { token, tokenEnd } = list.cell(list.itemsAt(record.info)[0]!);
    if (
      !isEdit &&
      members.some(
        (member) =>
          record.cell(member).start < record.cell(member).body ||
          record.cell(member).end > record.cell(member).separatorEnd,
      )
    )
      return undefined;
    const copy = applyEdits(
      text.slice(token, tokenEnd),
      edits.map((edit) => shiftSpan(edit, -token)),
    );
    return { body: bodyWith(copy, spot), likelyValue: copy };
  },
};

const offeredAsWritten = (
  isOffered: "ahead" | "behind",
  fits: (typed: string, spot: Spot) => boolean,
): TextReading => ({
  title: AS_WRITTEN.title,
  isOffered,
  read: (typed, spot) => (fits(typed, spot) ? AS_WRITTEN.read(typed, spot) : undefined),
});

export const VALUE_READINGS: readonly TextReading[] = [
  offeredAsWritten(
    "ahead",
    (typed, { list }) => list.layout.syntax.shape !== "bullets" && isQuoted(withoutSeparator(typed, ",")),
  ),
  AS_TEMPLATE,
  AS_RECORD,
  AS_LITERAL,
  AS_TEXT,
  offeredAsWritten("behind", (_, { list }) => list.info.isParsed === true),
  { ...AS_TEXT, isOffered: "behind" },
];
