// The rows below a file: its lists, nested by their paths, and their items.
import { patientRunner } from "../core/work";
import type { ListReference } from "../document/reference";
import type { List } from "../list/list";
import type { KeptFile } from "../rules/kept-file";
import { stateOf } from "../service/list-state";
import { presetRulesFor } from "../service/suggestions";
import { counted } from "../text/refusal";
import { branchesOf, findBranch, type ShownList } from "./branches";
import { MAX_ROWS, type TreeNode } from "./nodes";
import { branchNode, contentNodes, noteNode } from "./rows";

export interface RowOptions {
  /** The list at the cursor, which is shown whatever it is. */
  readonly atCursor?: ListReference;
  readonly isFiltered: boolean;
}

/** Up to this many lists of a file fit on a screen, and their groups begin open. */
const FEW_LISTS = 8;

/** The lists of strings, the kept-sorted lists, and those that a preset would keep. */
async function listsToShow(model: KeptFile, atCursor?: ListReference): Promise<ShownList[]> {
  const { file } = model;
  const presets = presetRulesFor(file.profile.path).filter(({ preset }) => preset !== "package.json");
  const isOfPreset = (list: List): boolean =>
    presets.some(({ patterns }) => patterns!.matches(list.info.path!.stem)) && list.layout.convention !== undefined;
  const conventional = presets.length > 0 ? (await file.namedLists()).filter(isOfPreset) : [];
  const byName = new Map([...conventional, ...(await model.listedLists())].map((list) => [list.info.name, list]));
  const shown = Array.from(byName, ([name, list]): ShownList => ({
    reference: { name, start: list.info.start },
    list,
  }));
  const extra =
    atCursor && !byName.has(atCursor.name) ? await model.listAt(atCursor).catch(() => undefined) : undefined;
  if (extra) shown.push({ reference: atCursor!, list: extra });
  return shown.sort((a, b) => a.list.info.start - b.list.info.start);
}

async function needingAttention(model: KeptFile, lists: readonly ShownList[]): Promise<ShownList[]> {
  const needing: ShownList[] = [];
  for (const shown of lists) if ((await stateOf(model, shown.list, patientRunner)).needsAttention) needing.push(shown);
  return needing;
}

export async function needsAttention(model: KeptFile): Promise<boolean> {
  return (await needingAttention(model, await listsToShow(model))).length > 0;
}

/** A list's state is worked out only here, when its row is asked for. */
export async function rowsBelow(
  node: TreeNode,
  model: KeptFile,
  { atCursor, isFiltered }: RowOptions,
): Promise<TreeNode[]> {
  const whole = model.file.profile.isOneList === "never" ? undefined : await model.file.lines();
  const { branch } = node.details;
  const rows: TreeNode[] = [];
  if (node.isFile || branch) {
    const all = (await listsToShow(model, isFiltered ? undefined : atCursor)).filter(
      ({ reference }) => !whole || reference.name !== whole.info.name,
    );
    const lists = isFiltered ? await needingAttention(model, all) : all;
    const top = branchesOf(lists);
    const branches = branch ? (findBranch(top, branch.id)?.branches ?? []) : top;
    for (const each of branches.slice(0, MAX_ROWS)) {
      const state = each.own && (await stateOf(model, each.own.list, patientRunner));
      const isOpen = state ? lists.length === 1 && !whole : lists.length <= FEW_LISTS || branches.length === 1;
      rows.push(branchNode(node, each, state, isOpen));
    }
    if (branches.length > MAX_ROWS)
      rows.push(
        noteNode(node, `${counted(branches.length - MAX_ROWS, "more list")}, reachable in the editor`, "ellipsis"),
      );
  }
  const own = !node.reference ? !branch && whole : await model.listAt(node.reference).catch(() => undefined);
  return own ? rows.concat(await contentNodes(node, own, await model.keeperOf(own))) : rows;
}
