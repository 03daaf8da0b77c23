import { indexArray } from "../core/indexes";
import type { Literals } from "../list/items";
import type { List } from "../list/list";
import { propertiesOfItem } from "./sorter";

/** How far to look for a string, which would make the list one of strings. */
const REACH = 100;
const SYMBOL = /^:?[\p{L}_][\p{L}\p{N}_]*[?!]?$/u;
const CONSTANT = /^(?:true|false|null|nil|none|undefined|nullptr)$/i;

type LiteralKind = "number" | "constant" | "name" | "symbol" | "{" | "[" | "(";

function kindOf(text: string, { number, word }: Literals): LiteralKind | undefined {
  if (number.test(text)) return /^[-+]?0\d+$/.test(text) ? undefined : "number";
  if (word.test(text)) return CONSTANT.test(text) ? "constant" : "name";
  if (text.startsWith(":") && SYMBOL.test(text)) return "symbol";
  return /^(?:\{[^]*\}|\[[^]*\]|\([^]*\))$/.test(text) ? (text[0] as LiteralKind) : undefined;
}

/** Whether `value` is a number, a name or the like among others of its kind near the item `near`, and so no string. */
export function isLiteralLike(list: List, near: number, value: string): boolean {
  const { items } = list.layout.syntax;
  if (items.kind !== "values" || near < 0 || list.isString(near)) return false;
  const neighbours = indexArray(Math.max(0, near - REACH), Math.min(list.count, near + REACH));
  if (neighbours.some((item) => list.isString(item))) return false;
  const kinds = new Set(neighbours.map((item) => kindOf(list.token(item), items.literals)));
  const kind = kindOf(value, items.literals);
  if (list.token(near).startsWith(":") && SYMBOL.test(value)) return kinds.has("symbol");
  if (kind === undefined) return false;
  if (!"{[(".includes(kind)) return kinds.has(kind);
  // A YAML mapping without braces is an object too.
  const isAmongItsKind = kinds.has(kind) || (kind === "{" && propertiesOfItem(list, near).length > 0);
  return isAmongItsKind && items.literals.isWhole(value);
}

/** The token for a value that `isLiteralLike` has passed. A symbol may lack its colon. */
export function literalFor(neighbour: string, value: string): string {
  return neighbour.startsWith(":") && /^[\p{L}_]/u.test(value) ? `:${value}` : value;
}
