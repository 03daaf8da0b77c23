/** The public commands, each after the prefix `stringLists.`. Keybindings and programs rely on them. */
export const COMMAND_IDS = [
  "add",
  "addSelection",
  "insert",
  "edit",
  "removeAt",
  "remove",
  "find",
  "moveUp",
  "moveDown",
  "clear",
  "reverse",
  "shuffle",
  "sort",
  "sortDescending",
  "sortIgnoreCase",
  "sortNatural",
  "sortByLength",
  "sortUnique",
  "sortBy",
  "dedupe",
  "keepSorted",
  "stopKeepingSorted",
  "fixAll",
  "checkWorkspace",
  "keepDuplicates",
  "keepUnique",
  "filter",
  "union",
  "intersect",
  "subtract",
  "tidy",
  "count",
  "compare",
  "copyAs",
  "split",
  "join",
] as const;

/** The commands that belong to the tree. */
export const VIEW_COMMAND_IDS = ["addToView", "removeFromView", "createList", "refresh", "reveal"] as const;

export type CommandId = (typeof COMMAND_IDS)[number];
export type ViewCommandId = (typeof VIEW_COMMAND_IDS)[number];

export function fullId(id: CommandId | ViewCommandId): string {
  return `stringLists.${id}`;
}
