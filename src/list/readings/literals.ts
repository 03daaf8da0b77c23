import { indexArray } from "../../core/indexes";
import { refusalOfKind } from "../items";
import type { List } from "../list";
import { literalKindOf } from "../literal-kinds";

/** How far to look for a string, which would make the list one of strings. */
const REACH = 100;

/** The kinds of the items around `near`; undefined where a string is among them, or may be. */
function kindsAround(list: List, near: number): Set<string | undefined> | undefined {
  const { items } = list.layout.syntax;
  if (items.kind !== "values" || near < 0 || list.isString(near)) return undefined;
  const neighbours = indexArray(Math.max(0, near - REACH), Math.min(list.count, near + REACH));
  if (neighbours.some((item) => list.isString(item))) return undefined;
  const kinds = new Set(neighbours.map((item) => literalKindOf(list.token(item), items.literals)));
  return kinds.has("string") ? undefined : kinds;
}

/** The token for `value` if it is of one of `kinds`. A symbol may lack its colon. */
function tokenOfKind(list: List, value: string, kinds: ReadonlySet<string | undefined>): string | undefined {
  const { items } = list.layout.syntax;
  if (items.kind !== "values") return undefined;
  return [value, ...(kinds.has("symbol") ? [`:${value}`] : [])].find((token) => {
    const kind = literalKindOf(token, items.literals);
    if (kind === undefined || kind === "string" || token === "") return false;
    const isAlike =
      kinds.has(kind) || (kind === "nothing" && kinds.has("truth")) || (kind === "truth" && kinds.has("nothing"));
    return isAlike && (!/^[[{(]/.test(token) || kind.length > 2 || items.literals.isWhole(token));
  });
}

/** Whether `value` is a number, a name or the like among others of its kind near the item `near`, and so no string. */
export function isLiteralLike(list: List, near: number, value: string): boolean {
  const kinds = kindsAround(list, near);
  return kinds !== undefined && tokenOfKind(list, value, kinds) !== undefined;
}

/**
 * The token for a new item beside `near` that is no string; undefined if it is to be a string. Among items that are no
 * strings, a value of another kind than theirs is refused.
 */
export function literalBeside(list: List, near: number, value: string): string | undefined {
  const kinds = kindsAround(list, near);
  // Among strings too, an object or a call beside one of its kind is no text.
  if (!kinds) return near >= 0 && /[)\]}]$/.test(value) ? tokenLike(list, near, value) : undefined;
  const token = tokenOfKind(list, value, kinds);
  const takesStrings = list.layout.syntax.takesAnyString || [...kinds].every((kind) => kind === "nothing");
  if (token === undefined && !takesStrings) throw refusalOfKind(value, list.token(near));
  return token;
}

/** As `literalBeside`, for an edit of `item`, which keeps its kind also among strings. */
export function literalInPlaceOf(list: List, item: number, value: string): string | undefined {
  return list.isString(item) ? undefined : (tokenLike(list, item, value) ?? literalBeside(list, item, value));
}

/** The token for `value` if it is of the kind of an item that is no string. */
function tokenLike(list: List, item: number, value: string): string | undefined {
  const { items } = list.layout.syntax;
  if (items.kind !== "values" || list.isString(item)) return undefined;
  return tokenOfKind(list, value, new Set([literalKindOf(list.token(item), items.literals)]));
}
