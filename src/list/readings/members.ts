import { quoted, Refusal } from "../../text/refusal";
import { DATA_LITERALS, refusalOfKind, type MemberItems } from "../items";
import { contentOf, emptied, isQuoted } from "./contents";
import type { Draft } from "./draft";
import { asLinesOf, bodyWith, neighboursOf, type Spot, type TextReading } from "./reading";

const itemsOf = ({ list }: Spot): MemberItems => list.layout.syntax.items as MemberItems;
const keyFor = (name: string, spot: Spot): string =>
  itemsOf(spot).write(name, spot.item < 0 ? undefined : spot.list.token(spot.item));

/** Matches text that was meant as a whole member. */
const LIKE_A_MEMBER = /^(["']).*\1\s*[:=]|: |=|\n/;

export const AS_MEMBER: TextReading = {
  title: "as a whole member",
  read(typed, spot) {
    const { syntax } = spot.list.layout;
    const member = typed
      .trim()
      .replace(/\s*[,;]$/, syntax.shape === "brackets" || syntax.separator !== "" ? "" : "$&")
      .replaceAll("\r\n", "\n");
    const key = itemsOf(spot).keyOf(member);
    return key === undefined ? undefined : { body: asLinesOf(spot.list, member), value: key };
  },
};

/** A new member of that name, or the old one renamed. */
export const AS_NAME: TextReading = {
  title: "as a name",
  read(typed, spot) {
    const key = keyFor(typed, spot);
    if (spot.isEdit) return { body: bodyWith(key, spot), value: typed };
    const { list } = spot;
    const isShorthand =
      spot.item >= 0 &&
      list.info.kind === "mapping" &&
      list.body(spot.item) === list.token(spot.item) &&
      !isQuoted(key);
    return { body: isShorthand ? key : withNeighboursContent(itemsOf(spot).blank(key), typed, spot), value: typed };
  },
};

/** A member with an empty string, given what all its neighbours hold, or else the empty value of their type. */
function withNeighboursContent(blank: string, name: string, spot: Spot): string {
  const { list } = spot;
  const contents = neighboursOf(spot).flatMap((item) => contentOf(list, item) ?? []);
  const [nearest] = contents;
  if (!nearest || list.info.kind === "attributes" || !/(?:""|'')$/.test(blank)) return blank;
  const isTelling = contents.length > 1 || /^(?:true|\{\})$/i.test(nearest.text);
  const isShared = isTelling && !nearest.text.includes("\n") && contents.every(({ text }) => text === nearest.text);
  if (!isShared && contents.some(({ isString }) => isString)) return blank;
  const content = isShared ? nearest.text : emptied(nearest);
  if (content === undefined) throw refusalOfKind(name, list.body(spot.item));
  return (blank.slice(0, -2) + content).trimEnd();
}

/** A member with a string value, as its list spells one. */
export function memberWith(name: string, value: string, spot: Spot, isLiteral = false): Draft | undefined {
  const items = itemsOf(spot);
  const blank = items.blank(keyFor(name, spot));
  const like = neighboursOf(spot)
    .map((item) => contentOf(spot.list, item))
    .find((content) => content?.isString);
  if (!items.writeContent || !/(?:""|'')$/.test(blank)) return undefined;
  return { body: blank.slice(0, -2) + (isLiteral ? value : items.writeContent(value, like?.text)), value: name };
}

const AS_NAME_AND_VALUE: TextReading = {
  title: "as a name and its value",
  isOffered: "ahead",
  read(typed, spot) {
    // Where names hold colons, as `build:client`, only one with a space after it ends the name.
    const hasMarks = neighboursOf(spot).some((item) => /[:=]/.test(spot.list.values.item(item)));
    const pattern = hasMarks
      ? /^([\w@$][^\s"']*)(?::| =) +(\S.*)$/
      : /^([^\s"':=[{(][^"':=]*?)\s*[:=](?!\/\/)\s*(\S.*)$/;
    const [, name, value = ""] = pattern.exec(typed) ?? [];
    if (name === undefined || spot.isEdit || itemsOf(spot).keyOf(typed) !== undefined) return undefined;
    return memberWith(
      name,
      value,
      spot,
      isQuoted(value) || DATA_LITERALS.number.test(value) || /^(?:true|false|[[{].*[\]}])$/.test(value),
    );
  },
};

const AS_QUOTED_NAME: TextReading = {
  title: "as a name in quotes",
  isOffered: "ahead",
  read: (typed, spot) => (/^(["'])[^"'\\]+\1$/.test(typed) ? AS_NAME.read(typed.slice(1, -1), spot) : undefined),
};

/** Where the old name could itself be read as a whole member, as `Error: not found`, so can the new one. */
const AS_NAME_LIKE_THE_OLD: TextReading = {
  title: AS_NAME.title,
  read: (typed, spot) =>
    spot.isEdit && LIKE_A_MEMBER.test(spot.list.values.item(spot.item)) && !/^["']/.test(typed)
      ? AS_NAME.read(typed, spot)
      : undefined,
};

const AS_PLAIN_NAME: TextReading = {
  title: AS_NAME.title,
  read(typed, spot) {
    if (itemsOf(spot).takesAnyKey || !LIKE_A_MEMBER.test(typed)) return AS_NAME.read(typed, spot);
    const example = spot.list.count > 0 ? ` Write one like ${quoted(spot.list.body(spot.list.count - 1))}.` : "";
    throw new Refusal(`${quoted(typed)} is not one member as this list writes them.${example}`);
  },
};

export const MEMBER_READINGS: readonly TextReading[] = [
  AS_NAME_AND_VALUE,
  AS_QUOTED_NAME,
  AS_NAME_LIKE_THE_OLD,
  AS_MEMBER,
  AS_PLAIN_NAME,
  { ...AS_NAME, isOffered: "behind" },
];

/** For a mapping of dependencies. The groups of `pattern` are the name and the version, as its tool takes them. */
export function dependencyReading(pattern: RegExp): TextReading {
  return {
    title: "as a package and its version",
    read(typed, spot) {
      const [, name, version] = pattern.exec(typed) ?? [];
      return name === undefined ? undefined : memberWith(name, version!, spot);
    },
  };
}
