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
  "suggestRules",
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
export const VIEW_COMMAND_IDS = [
  "addToView",
  "removeFromView",
  "createList",
  "refresh",
  "reveal",
  "followCursor",
  "stopFollowingCursor",
  "showAttention",
  "showAll",
] as const;

/** These have keys in the tree. A menu shows a command's key wherever it works, so the editor's has stand-ins. */
export const TREE_KEY_IDS = ["edit", "removeAt", "moveUp", "moveDown"] as const;

export function menuId(id: CommandId): string {
  return `stringLists.menu.${id}`;
}

export type CommandId = (typeof COMMAND_IDS)[number];
export type ViewCommandId = (typeof VIEW_COMMAND_IDS)[number];

export function fullId(id: CommandId | ViewCommandId): string {
  return `stringLists.${id}`;
}
