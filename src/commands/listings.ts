// Where people find the commands that are no actions. The manifest is made outside an editor, so nothing here imports one.
import type { Listing } from "../engine/actions/listing";
import { ACTIONS, atCursor, onRows, ROWS } from "../service/actions";

const IN_WORKSPACE = "view == stringLists.lists";
const IN_ACTIVE_FILE = "view == stringLists.activeFile";
const IN_EITHER = "view =~ /^stringLists\\./";

/** A command that sets one of the sidebar's switches, and is there while that is not set so. */
function toggle(title: string, icon: string, when: string, [group, view]: readonly [string, string]): Listing {
  return { title, icon, palette: when, viewTitle: [group, `${view} && ${when}`] };
}

export const EDITOR_COMMANDS = {
  sortBy: {
    title: "Sort By…",
    editor: ["1_sort@2", atCursor("movable")],
    row: ["2_sort@2", onRows(ROWS.freeListsAndItems)],
  },
  addSelection: { title: "Add Selection to List…", editor: ["3_items@8", "editorHasSelection"] },
  keepSorted: {
    title: "Keep Sorted…",
    editor: ["2_kept@1", atCursor("keepable")],
    row: ["2_sort@4", onRows(ROWS.freeLists)],
  },
  stopKeepingSorted: {
    title: "Stop Keeping Sorted",
    editor: ["2_kept@2", atCursor("ruled")],
    row: ["2_sort@5", onRows("^list rule")],
  },
  keepInStep: {
    title: "Keep in Step With…",
    synonyms: "Sync Keys",
    editor: ["2_kept@4", atCursor("list")],
    row: ["2_sort@6", onRows(ROWS.lists)],
  },
  bringInStep: {
    title: "Bring in Step",
    synonyms: "Fill Missing Keys",
    editor: ["2_kept@5", atCursor("follows")],
    row: ["2_sort@7", onRows(" follows")],
  },
  // With "Lists" at its end, "sort list" would find this ahead of Sort.
  fixAll: { title: "Fix What Is Kept Sorted", editor: ["2_kept@3", "stringLists.hasStrays"] },
  resolveConflicts: {
    title: "Resolve List Conflicts",
    palette: true,
    scmFile: ["1_modification@9", "scmProvider == git && scmResourceGroup == merge"],
    scmGroup: ["1_modification@9", "scmProvider == git && scmResourceGroup == merge"],
    editorTitle: ["1_merge@9", "isMergeEditor"],
  },
  checkWorkspace: { title: "Check Workspace", icon: "checklist", palette: true, viewTitle: ["more@1", IN_WORKSPACE] },
  suggestRules: { title: "Suggest Rules…", palette: true, viewTitle: ["more@2", IN_WORKSPACE] },
  dedupeBy: { title: "Remove Duplicates By…", synonyms: "Column, Key, Ignoring Case; Count", more: ["2_remove@0"] },
  copyAs: { title: "Copy As…", more: ["5_report@2"] },
} satisfies Record<string, Listing>;

export const VIEW_COMMANDS = {
  addToView: {
    title: "Add to String Lists",
    icon: "pin",
    explorer: ["7_modification@90", "!explorerResourceIsFolder"],
    viewTitle: ["navigation@1", `${IN_ACTIVE_FILE} && stringLists.canAddActive`],
  },
  removeFromView: {
    title: "Remove from String Lists",
    icon: "pinned",
    palette: false,
    row: ["4_view@2", onRows("removable")],
  },
  createList: { title: "New List…", icon: "new-file", palette: true, viewTitle: ["navigation@1", IN_WORKSPACE] },
  refresh: { title: "Refresh", icon: "refresh", palette: false, viewTitle: ["more@3", IN_WORKSPACE] },
  reveal: { title: "Show in Editor", palette: false, row: ["4_view@1", onRows("^(?!folder)")] },
  undoInView: { title: "Undo the Sidebar's Change", palette: false, keys: [{ key: "ctrl+z", mac: "cmd+z" }] },
  redoInView: {
    title: "Redo the Sidebar's Change",
    palette: false,
    keys: [{ key: "ctrl+y" }, { key: "ctrl+shift+z", mac: "cmd+shift+z" }],
  },
  followCursor: toggle("Follow Cursor", "eye-closed", "!stringLists.followsCursor", ["navigation@5", IN_ACTIVE_FILE]),
  stopFollowingCursor: toggle("Stop Following Cursor", "eye", "stringLists.followsCursor", [
    "navigation@5",
    IN_ACTIVE_FILE,
  ]),
  showAttention: toggle("Show Only Lists That Need Attention", "filter", "!stringLists.isFiltered", [
    "navigation@4",
    IN_EITHER,
  ]),
  showAll: toggle("Show All Lists", "filter-filled", "stringLists.isFiltered", ["navigation@4", IN_EITHER]),
} satisfies Record<string, Listing>;

export type EditorCommandId = keyof typeof EDITOR_COMMANDS;
export type ViewCommandId = keyof typeof VIEW_COMMANDS;

/** Every command, by its id after `stringLists.`. Keybindings and programs rely on these ids. */
export const LISTINGS: Readonly<Record<string, Listing>> = {
  ...Object.fromEntries(Object.entries(ACTIONS).map(([id, { listing }]) => [id, listing])),
  ...EDITOR_COMMANDS,
  ...VIEW_COMMANDS,
};
