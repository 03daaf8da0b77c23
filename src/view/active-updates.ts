import * as vscode from "vscode";
import { fileNameOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import type { ActiveSection } from "./active-section";
import { Debouncer } from "./debounce";
import type { TreeNode } from "./nodes";
import type { ViewOptions } from "./view-options";

const QUIET_MS = 120;

/** Keeps the section of the active file in step with the editor. A hidden view parses nothing. */
export function followActiveEditor(
  view: vscode.TreeView<TreeNode>,
  section: ActiveSection,
  options: ViewOptions,
  { settings, added, catalog }: Services,
): vscode.Disposable {
  const debouncer = new Debouncer(QUIET_MS);
  /** By id, the rows that the user has opened or closed. */
  const toggled = new Map<string, boolean>();
  const isOpen = ({ id, isFile, details }: TreeNode): boolean =>
    toggled.get(id) ?? (isFile || details.row!.collapsibleState === vscode.TreeItemCollapsibleState.Expanded);
  let selected: string | undefined;
  /** An edit shifts the cursor too, but after one from this view, its own selection stands. */
  let hasCursorMoved = true;

  const update = async (): Promise<void> => {
    const mayFollow = hasCursorMoved && options.followsCursor;
    hasCursorMoved = false;
    const place = await section.followEditor();
    const { uri } = section;
    view.description = uri && fileNameOf(uri);
    const canAdd = uri !== undefined && uri.scheme !== "untitled" && !catalog.isListed(uri);
    void vscode.commands.executeCommand("setContext", "stringLists.canAddActive", canAdd);
    if (!place || !mayFollow) return;
    // The groups above the list open. The list itself does not, or every list that the cursor passes would.
    const toList = await section.pathTo(place.uri, place.locator);
    const list = toList.at(-1);
    if (!list || (list.list ?? fileNameOf(place.uri)) !== place.locator) return;
    const below = isOpen(list)
      ? (await section.pathTo(place.uri, place.locator, place.index)).slice(toList.length)
      : [];
    const row = below.find((node) => !isOpen(node)) ?? list;
    if (row.id === selected && view.selection[0]?.id === selected) return;
    selected = row.id;
    if (view.visible) await view.reveal(row, { select: true, focus: false });
  };
  const schedule = (): void => {
    // The rows may be gone by then, and the selection is only a courtesy.
    if (view.visible) debouncer.schedule("editor", () => update().catch(() => undefined));
  };
  const follow = (): void => {
    hasCursorMoved = true;
    schedule();
  };
  const refresh = (): void => {
    section.refreshAll();
    follow();
  };
  schedule();
  return vscode.Disposable.from(
    debouncer,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && section.nodeOf(document.uri)) schedule();
    }),
    vscode.workspace.onDidOpenTextDocument(schedule),
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.window.onDidChangeTextEditorSelection(({ kind }) => kind !== undefined && follow()),
    view.onDidChangeVisibility(follow),
    view.onDidExpandElement(({ element }) => toggled.set(element.id, true)),
    view.onDidCollapseElement(({ element }) => toggled.set(element.id, false)),
    settings.onDidChange(refresh),
    added.onDidChange(refresh),
    options.onDidChange(refresh),
  );
}
