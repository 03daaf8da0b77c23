import { Flag } from "../list/cells";
import type { MemberItems } from "../list/items";
import type { List } from "../list/list";
import { leadOf } from "../list/syntax";
import { lineStart } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { hasComments } from "./duplicates";
import { isLiteralLike, literalFor } from "./literals";
import type { Entry } from "./rewrite";
import { entryOf } from "./write/slots";

/** How far to look for a string whose quotes can be copied. */
const REACH = 100;
const NUMBER = /^-?\d[\d_]*(?:\.\d+)?$/;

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
    const isLiteral = isLiteralLike(list, neighbour, value);
    const token = isLiteral ? literalFor(list.token(neighbour), value) : items.write(value, like);
    const readsAs =
      items.kind === "rows" ? items.valueOf(token) : isLiteral || items.kind === "elements" ? token : value;
    return { body: lead + token, value: readsAs };
  };
}

/** A whole member as it is typed, or a bare key with an empty string. */
function memberEntry({ layout }: List, items: MemberItems, typed: string, like: string | undefined): Entry {
  const member = typed
    .trim()
    .replace(/\s*[,;]$/, layout.syntax.shape === "brackets" ? "" : "$&")
    .replace(/\r\n/g, "\n");
  const key = items.keyOf(member);
  if (key === undefined && /^(["']).*\1\s*[:=]|: |=|\n/.test(typed))
    throw new Refusal(`${quoted(typed)} is not one member as this list writes them.`);
  if (key === undefined) return { body: items.blank(items.write(typed, like)), value: typed };
  const first = layout.syntax.shape === "block" && layout.cells.count > 0 ? layout.cells.at(0).body : 0;
  return { body: member.replaceAll("\n", layout.eol + " ".repeat(first - lineStart(layout.text, first))), value: key };
}

/** Refuses members whose keys are in the list already, or that share one. `replaced` is an item that goes. */
export function checkNewKeys(list: List, entries: readonly Entry[], replaced?: number): void {
  if (list.layout.syntax.items.kind !== "members") return;
  const keys = new Set(
    list.layout.values.toArray().filter((_, cell) => replaced === undefined || cell !== list.cellIndex(replaced)),
  );
  for (const { value = "" } of entries)
    if (keys.size === keys.add(value).size) throw new Refusal(`The key ${quoted(value)} is there already.`);
}

function nearestString(list: List, near: number): string | undefined {
  for (let distance = 0; distance < REACH; distance++) {
    for (const item of [near - distance, near + distance]) {
      if (item >= 0 && item < list.count && list.isString(item)) return list.token(item);
    }
  }
  return undefined;
}

/** The body of `item` with another value. A number stays a number, and an object or array one of its kind. */
export function editedEntry(list: List, item: number, value: string): Entry {
  const { text, syntax } = list.layout;
  const cell = list.cell(item);
  const old = { token: list.token(item), value: list.values.item(item) };
  if (syntax.items.kind === "rows" || syntax.items.kind === "elements") return entryMaker(list, item)(value);
  if (syntax.items.kind === "members" && syntax.items.keyOf(value.trim()) !== undefined)
    return memberEntry(list, syntax.items, value, undefined);
  const isSameKind = NUMBER.test(old.token) ? NUMBER.test(value) : /^[[{(]/.test(value) && value[0] === old.token[0];
  const token =
    !list.isString(item) && isSameKind
      ? value
      : ((syntax.shape === "bullets" ? syntax.rewrite(value, old) : undefined) ??
        syntax.items.write(value, syntax.items.kind === "members" ? old.token : nearestString(list, item)));
  const lead = text.slice(cell.body, cell.token);
  // An empty YAML item has no space after its dash yet.
  const space = syntax.shape === "block" && lead.endsWith("-") ? " " : "";
  return { body: lead + space + token + text.slice(cell.tokenEnd, cell.bodyEnd), value };
}

/** What to add to `target` so that it holds `item` of `source` with nothing lost. */
export function carriedValue(source: List, item: number, target: List): string | Entry {
  const value = source.values.item(item);
  if (
    source.isString(item) &&
    !hasComments(source, item) &&
    !(source.flags(item) & Flag.Nested) &&
    !hasMarkup(source, item) &&
    source.layout.syntax.items.kind !== "members"
  )
    return value;
  const entry = entryOf(source.layout, source.cell(item));
  const [from, to] = [source.layout, target.layout];
  if (from.syntax.family !== to.syntax.family) {
    throw new Refusal(
      `${quoted(value)} has a comment or more than plain text, which a list of another kind cannot hold.`,
    );
  }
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
