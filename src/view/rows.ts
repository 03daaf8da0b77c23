import * as vscode from "vscode";
import { Address } from "../commands/running/address";
import type { Span } from "../core/indexes";
import { detach } from "../core/unicode";
import { runInSlices } from "../core/work";
import type { List } from "../list/list";
import type { Keeper } from "../operations/kept/keeper";
import { fullId } from "../service/actions";
import type { StepState } from "../service/in-step";
import type { ListState } from "../service/list-state";
import { originalsIn } from "../service/reports";
import { counted, grouped } from "../text/refusal";
import { asLabel } from "../workspace/messages";
import type { Branch } from "./branches";
import { rangesOf, TreeNode } from "./nodes";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
const WARNING = new vscode.ThemeColor("list.warningForeground");

/** `2 duplicates · kept natural · 12 items`. The state comes first, since a narrow view cuts off the end. */
export function summaryOf({
  step,
  count,
  keeper,
  fault,
  objection,
  isUnsorted,
  duplicates,
  needsAttention,
}: ListState): string {
  if (fault !== undefined) return "cannot be changed";
  const kept =
    keeper?.by === "rule" ? `kept ${keeper.description.replace("convention", "by convention")}` : keeper?.description;
  const isInOrder = isUnsorted === false && count > 1 && !keeper && !step;
  return [
    duplicates && counted(duplicates, "duplicate"),
    ...(step ? wordsOfStep(step) : []),
    isUnsorted && (keeper || !step) && (keeper || (needsAttention && !duplicates) ? "out of order" : "unsorted"),
    isInOrder && "in order",
    objection !== undefined && "positional",
    kept,
    counted(count, "item"),
  ]
    .filter(Boolean)
    .join(" · ");
}

function wordsOfStep({ source, missing, extra, isOutOfOrder, isUnknown }: StepState): string[] {
  const faults = [
    missing > 0 && `${grouped(missing)} missing`,
    extra > 0 && `${grouped(extra)} extra`,
    isOutOfOrder && "out of order",
    isUnknown && "source unread",
  ].filter((words) => words !== false);
  return [...faults, `${faults.length > 0 ? "follows" : "in step with"} ${source}`];
}

function iconOf({ step, fault, objection, keeper, isUnsorted, needsAttention }: ListState): vscode.ThemeIcon {
  if (needsAttention) return new vscode.ThemeIcon(fault === undefined ? "warning" : "error", WARNING);
  if (objection !== undefined) return new vscode.ThemeIcon("lock");
  return new vscode.ThemeIcon(keeper || step ? "pass" : isUnsorted === false ? "list-ordered" : "list-unordered");
}

/**
 * What the menus in `package.json` test for: `list` or `item`; then `free`, `rule` or `markers`; then `sorts` and
 * `dedupes` where those commands would do something, or may; then `follows` if it has a source.
 */
export function contextOf(keptBy: Keeper["by"] | undefined, state?: ListState): string {
  const isOpen = state?.fault === undefined && state?.objection === undefined;
  const offers = [isOpen && state?.sorts !== false && "sorts", isOpen && state?.duplicates !== 0 && "dedupes"];
  return ["list", keptBy ?? "free", ...offers, state?.step && "follows"].filter(Boolean).join(" ");
}

/** Gives a row a label for screen readers, which do not read its description or its icon. */
export function spoken(row: vscode.TreeItem, kind: string): vscode.TreeItem {
  const label = [row.label, kind, String(row.description ?? "").replaceAll(" · ", ", ")].filter(Boolean).join(", ");
  return Object.assign(row, { accessibilityInformation: { label } });
}

/** The row of a list, or with no `state` that of a step on the way to some. */
export function branchNode(parent: TreeNode, branch: Branch, state: ListState | undefined, isOpen: boolean): TreeNode {
  const { id, own, listKeys } = branch;
  const row = new vscode.TreeItem(detach(asLabel(branch.label)), isOpen ? Expanded : Collapsed);
  row.description = state ? summaryOf(state) : counted(listKeys.length, "list");
  row.contextValue = "group";
  row.iconPath = state ? iconOf(state) : new vscode.ThemeIcon("symbol-namespace");
  if (state) {
    const name = detach(asLabel(own!.list.info.name || branch.label));
    row.tooltip = [name, row.description, state.fault ?? state.objection].filter(Boolean).join("\n");
    row.contextValue = contextOf(state.keeper?.by, state);
  }
  const { name, start = 0 } = own?.reference ?? {};
  const address = new Address(parent.uri, own && { name: name && detach(name), start });
  const details = {
    row: spoken(row, state ? "list" : "group"),
    branch: { id: detach(id), listKeys: listKeys.map(detach) },
  };
  // Two unnamed lists have one label, and a menu that was opened on one must not come to mean the other.
  return opening(
    new TreeNode(`${parent.id} ${id} ${own && name === undefined ? start : ""}`, parent, address, details),
  );
}

/** The rows under a list or a range: ranges, or else items. */
export async function contentNodes(parent: TreeNode, list: List, keeper: Keeper | undefined): Promise<TreeNode[]> {
  const { start = 0, end = list.count } = parent.details.range ?? {};
  const span = { start: Math.min(start, list.count), end: Math.min(end, list.count) };
  const ranges = rangesOf(span);
  if (ranges.length > 0) return ranges.map((range) => rangeNode(parent, list, range));
  const originals = await runInSlices(originalsIn(list, span));
  const labelCounts = new Map<string, number>();
  return list.values.toArray(span.start, span.end).map((value, at) => {
    const index = span.start + at;
    const original = originals.get(index);
    const label = detach(asLabel(value));
    const copy = labelCounts.get(label) ?? 0;
    labelCounts.set(label, copy + 1);
    const row = new vscode.TreeItem(label);
    row.description = original === undefined ? undefined : `duplicate of item ${original + 1}`;
    row.tooltip = `Item ${index + 1} of ${list.count}`;
    row.iconPath =
      original === undefined
        ? new vscode.ThemeIcon(list.isString(index) ? "symbol-text" : "symbol-constant")
        : new vscode.ThemeIcon("warning", WARNING);
    row.contextValue = `item ${keeper?.by ?? "free"}`;
    // By its id a row stays selected when its item moves, and a menu that was opened on it cannot come to mean another.
    const address = new Address(parent.uri, parent.reference, { index, value: detach(value) });
    return opening(
      new TreeNode(`${parent.id} #${copy} ${label}`, parent, address, { row: spoken(row, row.tooltip.toLowerCase()) }),
    );
  });
}

/** Has a click or Enter on a row show it in an editor. */
export function opening(node: TreeNode, row = node.details.row!): TreeNode {
  row.command = { command: fullId("reveal"), title: "Show in Editor", arguments: [node] };
  return node;
}

/** The row of a problem that the state of no list tells of. */
export function problemNode(file: TreeNode, { message, range }: vscode.Diagnostic, at: number): TreeNode {
  const row = new vscode.TreeItem(message);
  Object.assign(row, {
    description: `line ${range.start.line + 1}`,
    iconPath: new vscode.ThemeIcon("warning", WARNING),
    contextValue: "note",
  });
  return opening(new TreeNode(`${file.id} !${at}`, file, file, { row: spoken(row, "problem"), place: range }));
}

/** A row that only says something. */
export function noteNode(parent: TreeNode, text: string, icon: string): TreeNode {
  const row = Object.assign(new vscode.TreeItem(text), { iconPath: new vscode.ThemeIcon(icon), contextValue: "note" });
  return opening(new TreeNode(`${parent.id} !`, parent, parent, { row }));
}

function rangeNode(parent: TreeNode, list: List, range: Span): TreeNode {
  const row = new vscode.TreeItem(`${grouped(range.start + 1)} – ${grouped(range.end)}`, Collapsed);
  row.description = detach(`${asLabel(list.values.item(range.start))} … ${asLabel(list.values.item(range.end - 1))}`);
  row.contextValue = "range";
  return opening(
    new TreeNode(`${parent.id} @${range.start}`, parent, parent, { row: spoken(row, "range of items"), range }),
  );
}
