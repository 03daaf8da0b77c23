import type { List, ListKind } from "../list/list";
import { lineNumber } from "../text/lines";
import { counted } from "../text/refusal";

const NOUNS: Readonly<Record<ListKind, string>> = {
  lines: "line",
  array: "item",
  mapping: "key",
  members: "member",
  attributes: "attribute",
  declarations: "declaration",
  rows: "row",
  elements: "element",
  statements: "line",
  words: "word",
  entries: "message",
  sections: "section",
};
const MAX_NAME_LENGTH = 60;

/** `/dependencies`, or `the list on line 7`. */
export function placeOf(lists: readonly List[]): string {
  if (lists.length !== 1) return counted(lists.length, "list");
  const [list] = lists as [List];
  const { name, start } = list.info;
  if (name === undefined)
    return `the ${list.layout.topic ?? "list"} on line ${lineNumber(list.layout.text, list.count > 0 ? list.cell(0).body : start)}`;
  const line = name.replace(/\s+/g, " ");
  return line.length > MAX_NAME_LENGTH ? `…${line.slice(-MAX_NAME_LENGTH)}` : line || "the top level";
}

/** `12 keys of /dependencies` */
export function contentsOf(lists: readonly List[]): string {
  const nouns = new Set(
    lists.map(({ info }) => (info.isReached && info.kind === "statements" ? "item" : NOUNS[info.kind])),
  );
  const count = lists.reduce((sum, list) => sum + list.count, 0);
  return `${counted(count, nouns.size === 1 ? [...nouns][0]! : "item")} of ${placeOf(lists)}`;
}
