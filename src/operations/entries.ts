import { withoutSeparator } from "../formats/lines/line-meaning";
import { Flag } from "../list/cells";
import type { MemberItems } from "../list/items";
import type { List } from "../list/list";
import { leadOf } from "../list/syntax";
import { lineStart } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { hasComments } from "./duplicates";
import { literalBeside, literalInPlaceOf } from "./literals";
import type { Entry } from "./rewrite";
import { entryOf } from "./write/slots";

/** How far to look for a string whose quotes can be copied. */
const REACH = 100;

/** Makes entries in the style of the item `near`. */
export function entryMaker(list: List, near: number): (value: string) => Entry {
  const { text, syntax } = list.layout;
  const neighbour = Math.min(near, list.count - 1);
  const cell = neighbour < 0 ? undefined : list.cell(neighbour);
  const lead = leadOf(syntax, cell ? text.slice(cell.body, cell.token) : "");
  const like = syntax.items.kind === "members" && cell ? list.token(neighbour) : nearestString(list, neighbour);
  const { items } = syntax;
  if (items.kind === "members") return (member) => memberEntry(list, items, member, like);
  return (value) => {
    const literal = literalBeside(list, neighbour, value);
    const token = literal ?? items.write(value, like);
    return { body: lead + token, value: literal ?? readingOfToken(list, token, value) };
  };
}

/** The value that a list reads `token` as, which was written for `typed`. */
function readingOfToken({ layout: { syntax }, info }: List, token: string, typed: string): string {
  if (syntax.items.kind === "rows") return syntax.items.valueOf(token);
  const isText = syntax.items.kind === "elements" || syntax.items.kind === "statements";
  return isText ? token : info.isParsed ? typed : withoutSeparator(typed, syntax.separator);
}

/** A whole member as it is typed, or a bare key with an empty string. */
function memberEntry(list: List, items: MemberItems, typed: string, like: string | undefined): Entry {
  const { layout } = list;
  const member = typed
    .trim()
    .replace(/\s*[,;]$/, layout.syntax.shape === "brackets" || layout.syntax.separator !== "" ? "" : "$&")
    .replace(/\r\n/g, "\n");
  const key = items.keyOf(member);
  if (key === undefined) checkIsKey(typed, list);
  if (key === undefined) return { body: items.blank(items.write(typed, like)), value: typed };
  const first = layout.syntax.shape === "block" && layout.cells.count > 0 ? layout.cells.at(0).body : 0;
  return { body: member.replaceAll("\n", layout.eol + " ".repeat(first - lineStart(layout.text, first))), value: key };
}

/** Refuses text that was meant as a whole member, but is none. */
function checkIsKey(typed: string, list: List): void {
  const { items } = list.layout.syntax;
  if ((items.kind === "members" && items.takesAnyKey) || !/^(["']).*\1\s*[:=]|: |=|\n/.test(typed)) return;
  const example = list.count > 0 ? ` Write one like ${quoted(list.body(list.count - 1))}.` : "";
  throw new Refusal(`${quoted(typed)} is not one member as this list writes them.${example}`);
}

/** Refuses items whose keys or unique names are in the list already, or that share one. `replaced` is an item that goes. */
export function checkNewKeys(list: List, entries: readonly Entry[], replaced?: number): void {
  const { syntax, naming, values } = list.layout;
  const isMapping = syntax.items.kind === "members";
  if (!isMapping && !naming?.isUnique) return;
  const keyOf = (value: string): string => (isMapping ? value : (naming!.nameOf(value) ?? value));
  const goneCell = replaced === undefined ? undefined : list.cellIndex(replaced);
  const keys = new Set(
    values
      .toArray()
      .filter((_, cell) => cell !== goneCell)
      .map(keyOf),
  );
  for (const key of entries.map(({ value = "" }) => keyOf(value))) {
    if (keys.has(key)) throw new Refusal(`The ${isMapping ? "key" : "name"} ${quoted(key)} is there already.`);
    keys.add(key);
  }
}

function nearestString(list: List, near: number): string | undefined {
  for (let distance = 0; distance < REACH; distance++) {
    for (const item of [near - distance, near + distance]) {
      if (item >= 0 && item < list.count && list.isString(item)) return list.token(item);
    }
  }
  return undefined;
}

/** The body of `item` with another value. What is no string stays of its kind. */
export function editedEntry(list: List, item: number, value: string): Entry {
  const { text, syntax } = list.layout;
  const cell = list.cell(item);
  const old = { token: list.token(item), value: list.values.item(item) };
  const rewritten = syntax.items.rewrite?.(value, old.token);
  if (rewritten !== undefined) return { body: rewritten, value: rewritten };
  if (["rows", "elements", "statements"].includes(syntax.items.kind)) return entryMaker(list, item)(value);
  if (syntax.items.kind === "members" && syntax.items.keyOf(value.trim()) !== undefined)
    return memberEntry(list, syntax.items, value, undefined);
  if (syntax.items.kind === "members") checkIsKey(value, list);
  const literal = literalInPlaceOf(list, item, value);
  const token =
    literal ??
    (syntax.shape === "bullets" ? syntax.rewrite(value, old) : undefined) ??
    syntax.items.write(value, syntax.items.kind === "members" ? old.token : nearestString(list, item));
  const lead = text.slice(cell.body, cell.token);
  // An empty YAML item has no space after its dash yet.
  const space = syntax.shape === "block" && lead.endsWith("-") ? " " : "";
  return {
    body: lead + space + token + text.slice(cell.tokenEnd, cell.bodyEnd),
    value: literal ?? readingOfToken(list, token, value),
  };
}

/** What to add to `target` so that it holds `item` of `source` with nothing lost. */
export function carriedValue(source: List, item: number, target: List): string | Entry {
  const value = source.values.item(item);
  if (
    source.isString(item) &&
    !hasComments(source, item) &&
    !(source.flags(item) & Flag.Nested) &&
    !hasMarkup(source, item) &&
    !["members", "statements"].includes(source.layout.syntax.items.kind)
  )
    return value;
  const entry = entryOf(source.layout, source.cell(item));
  const [from, to] = [source.layout, target.layout];
  if (from.syntax.family !== to.syntax.family) {
    throw new Refusal(
      `${quoted(value)} has a comment or more than plain text, which a list of another kind cannot hold.`,
    );
  }
  const isChecked = source !== target && (to.syntax.items.kind === "statements" || to.syntax.items.kind === "elements");
  // Making an entry of it refuses what is not of the target's kind.
  if (isChecked || (!source.isString(item) && to.syntax.items.kind === "values"))
    entryMaker(target, target.count)(value);
  const convert = (part?: string): string | undefined => part?.replaceAll(from.eol, to.eol);
  const known = source.isString(item) ? value : undefined;
  return { ...entry, body: convert(entry.body)!, above: convert(entry.above), value: known };
}

/** A Markdown link or checkbox is more than its visible text. */
function hasMarkup(list: List, item: number): boolean {
  const { body, token } = list.cell(item);
  return (
    list.layout.syntax.shape === "bullets" &&
    (token > body || list.token(item).replaceAll("\\", "") !== list.values.item(item))
  );
}
