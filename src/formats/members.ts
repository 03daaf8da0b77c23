import type { Span } from "../core/indexes";
import { once } from "../core/once";
import { finish } from "../core/work";
import { Flag } from "../list/cells";
import type { MemberItems } from "../list/items";
import type { Property } from "../list/layout";
import type { Element } from "../list/layout-builder";
import { quoted, Refusal } from "../text/refusal";
import type { Reader } from "./found";
import { readString, writeString, type Quoting } from "./quoting";

/** A key with its value. The element's token and value are the key. */
export interface Member extends Element {
  readonly token: Span;
  /** The member's value, as the item of an array would be read. */
  readonly content?: Element;
  /** Where a line lies that was read as part of it, but may be a member of its own. */
  readonly doubt?: number;
}

/** How a kind of mapping writes its members. */
export interface MemberStyle {
  writeKey(key: string, like: string | undefined): string;
  /** By default a value is written as it is, within the quotes of the old one. */
  writeContent?(value: string, like: string | undefined): string;
  readonly plainText?: MemberItems["plainText"];
  /** What stands between a key and its value, where no member shows it. */
  readonly joiner: string;
  /** The empty string. */
  readonly empty: string;
  readonly repeats?: MemberItems["repeats"];
  /** What makes a whole text of one member, for `read` to parse. */
  readonly around: readonly [before: string, after: string];
  readonly read: Reader;
}

export function toMember(key: Element, end: number, content?: Element, start = key.start): Member {
  return {
    start,
    end,
    token: key,
    value: key.value,
    flags: key.flags,
    comparedKey: key.comparedKey,
    content,
    properties: content?.properties,
  };
}

export function propertiesOf(members: readonly Member[]): Property[] {
  return members.map(({ value, content }) => ({
    name: value,
    text: content?.value ?? "",
    properties: () => content?.properties?.() ?? [],
  }));
}

export function memberItems(text: string, members: readonly Member[], style: MemberStyle): MemberItems {
  const joiner = once(() => {
    // YAML's key without a value lacks the space that a value needs.
    const models = members.filter(({ content }) => style.empty === "" || (content && content.end > content.start));
    const joiners = models.map((member) => text.slice(member.token.end, member.content?.start ?? member.token.end));
    const own = joiners.findLast((each) => each.trim() === style.joiner.trim() && !each.includes("\n"));
    return (own ?? style.joiner).replace(/ +/g, " ");
  });
  return {
    kind: "members",
    repeats: style.repeats ?? "the last",
    write: style.writeKey,
    keyOf: (member) => keyOfMember(member, style),
    writeContent: style.writeContent ?? writeVerbatim,
    plainText: style.plainText,
    contentAt(cell) {
      const { content, token } = members[cell]!;
      const isString = !((content?.flags ?? 0) & Flag.OtherType);
      return (
        content && {
          start: content.start - token.start,
          end: content.end - token.start,
          value: content.value,
          isString,
        }
      );
    },
    blank: (token) => (token + joiner() + style.empty).trimEnd(),
  };
}

export function writeVerbatim(value: string, like = ""): string {
  const quote = /^(["']).*\1$/.exec(like)?.[1] ?? "";
  if (/[\r\n]/.test(value) || (quote !== "" && value.includes(quote)))
    throw new Refusal(`This list cannot hold ${quoted(value)} as a value.`);
  return quote + value + quote;
}

function keyOfMember(member: string, { around: [before, after], read }: MemberStyle): string | undefined {
  const { lists, errors } = finish(read({ text: before + member + after, eol: "\n" }));
  if (errors.length > 0) return undefined;
  const end = before.length + member.length;
  for (const list of lists) {
    const { cells, values, syntax } = list.layout();
    if (syntax.items.kind !== "members" || cells.count === 0 || list.fault?.(() => 0)) continue;
    const cell = cells.at(cells.count - 1);
    const isWhole = cell.body === before.length && cell.bodyEnd === end && !(cell.flags & Flag.Fixed);
    if (isWhole && cell.tokenEnd - cell.token < member.length) return values.item(cells.count - 1);
  }
  return undefined;
}

/** Writes a key without quotes where it matches `bare` and its neighbour has none. */
export function keyWriter(bare: RegExp, quotings: readonly Quoting[]): MemberStyle["writeKey"] {
  return (key, like) => {
    const isLikeQuoted = like !== undefined && readString(quotings, like) !== undefined;
    return bare.test(key) && !isLikeQuoted ? key : writeString(quotings, key, like);
  };
}
