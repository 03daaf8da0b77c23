import * as vscode from "vscode";
import { fullId } from "../commands/ids";
import { Address } from "../commands/running/address";
import type { Span } from "../core/indexes";
import { detach } from "../core/unicode";
import { runInSlices } from "../core/work";
import type { List } from "../list/list";
import { dedupe } from "../operations/duplicates";
import type { Keeper } from "../operations/kept/keeper";
import { originalsIn } from "../operations/nearby-duplicates";
import { counted, grouped } from "../text/refusal";
import { asLabel } from "../workspace/messages";
import { rangesOf, TreeNode } from "./nodes";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
/** Longer lists still have their duplicates marked, but not counted at every change. */
const MAX_COUNTED = 200_000;
const MAX_POINTER_LENGTH = 24;
const WARNING = new vscode.ThemeColor("list.warningForeground");

/** `12 items · 2 duplicates · kept natural` */
export async function summaryOf(list: List, keeper: Keeper | undefined): Promise<string> {
  const { count = 0 } = list.count <= MAX_COUNTED ? await runInSlices(dedupe(list, {})) : {};
  const order = keeper?.by === "rule" ? `kept ${keeper.description}` : keeper?.description;
  return [counted(list.count, "item"), count > 0 && counted(count, "duplicate"), order].filter(Boolean).join(" · ");
}

/** A long JSON Pointer with its last segment first, since a row shows only its beginning. */
function endFirst(name: string): string {
  return name.startsWith("/") && name.length > MAX_POINTER_LENGTH
    ? name.slice(1).split("/").reverse().join(" ‹ ")
    : name;
}

/** What the menus in `package.json` test for: `list`, `item` or `file`, then `free`, `rule` or `markers`. */
export function contextOf(kind: "list" | "item", keptBy: Keeper["by"] | undefined): string {
  return `${kind} ${keptBy ?? "free"}`;
}

export async function listNode(
  parent: TreeNode,
  list: List,
  keeper: Keeper | undefined,
  isAlone: boolean,
  cursorLocator?: string,
): Promise<TreeNode> {
  const { name: own, fault } = list.info;
  const name = cursorLocator ?? own ?? "";
  const row = new vscode.TreeItem(
    detach(asLabel(own === undefined ? "(unnamed)" : endFirst(own) || "(root)")),
    isAlone ? Expanded : Collapsed,
  );
  row.description =
    (fault ? "cannot be changed" : await summaryOf(list, keeper)) +
    (cursorLocator === undefined ? "" : " · at the cursor");
  row.tooltip = fault ?? `${detach(asLabel(own || String(row.label)))}\n${row.description}`;
  row.iconPath = fault
    ? new vscode.ThemeIcon("warning", WARNING)
    : new vscode.ThemeIcon(keeper ? "list-ordered" : "symbol-array");
  row.contextValue = contextOf("list", keeper?.by);
  return new TreeNode(`${parent.id} ${JSON.stringify(name)}`, parent, new Address(parent.uri, detach(name)), row);
}

/** The rows under a list or a range: ranges, or else items. */
export async function contentNodes(parent: TreeNode, list: List, keeper: Keeper | undefined): Promise<TreeNode[]> {
  const span = {
    start: Math.min(parent.range?.start ?? 0, list.count),
    end: Math.min(parent.range?.end ?? list.count, list.count),
  };
  const ranges = rangesOf(span);
  if (ranges.length > 0) return ranges.map((range) => rangeNode(parent, list, range));
  const originals = await runInSlices(originalsIn(list, span));
  return list.values.toArray(span.start, span.end).map((value, at) => {
    const index = span.start + at;
    const original = originals.get(index);
    const row = new vscode.TreeItem(detach(asLabel(value)));
    row.description = original === undefined ? undefined : `duplicate of item ${original + 1}`;
    row.tooltip = `Item ${index + 1} of ${list.count}`;
    row.iconPath =
      original === undefined
        ? new vscode.ThemeIcon(list.isString(index) ? "symbol-text" : "symbol-constant")
        : new vscode.ThemeIcon("warning", WARNING);
    row.contextValue = contextOf("item", keeper?.by);
    // With the label in its id, a row that a menu was opened on cannot come to mean another item.
    const node = new TreeNode(
      `${parent.id} #${index} ${row.label}`,
      parent,
      new Address(parent.uri, parent.list, { index, value: detach(value) }),
      row,
    );
    row.command = { command: fullId("reveal"), title: "Reveal", arguments: [node] };
    return node;
  });
}

/** A row that only says something. */
export function noteNode(parent: TreeNode, text: string, icon: string): TreeNode {
  const row = Object.assign(new vscode.TreeItem(text), { iconPath: new vscode.ThemeIcon(icon) });
  return new TreeNode(`${parent.id} !`, parent, parent, row);
}

function rangeNode(parent: TreeNode, list: List, range: Span): TreeNode {
  const row = new vscode.TreeItem(`${grouped(range.start + 1)} – ${grouped(range.end)}`, Collapsed);
  row.description = detach(`${asLabel(list.values.item(range.start))} … ${asLabel(list.values.item(range.end - 1))}`);
  return new TreeNode(`${parent.id} @${range.start}`, parent, parent, row, range);
}
