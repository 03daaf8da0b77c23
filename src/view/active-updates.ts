import * as vscode from "vscode";
import { Debouncer } from "../workspace/debounce";
import { fileNameOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import type { ActiveSection } from "./active-section";
import type { TreeNode } from "./nodes";
import { isRowOf } from "./section";
import type { ViewOptions } from "./view-options";

const QUIET_MS = 120;
/** For this long after an edit from the view, a move of the cursor that no key or click made is the edit's own. */
const EDIT_ECHO_MS = 500;

export interface Following extends vscode.Disposable {
  /** Tells of an edit from the view. The row that it selects stays selected, wherever the edit puts the cursor. */
  noteOwnEdit(): void;
}

/** Keeps the section of the active file in step with the editor. A hidden view parses nothing. */
export function followActiveEditor(
  view: vscode.TreeView<TreeNode>,
  section: ActiveSection,
  options: ViewOptions,
  { settings, added, catalog }: Services,
): Following {
  const debouncer = new Debouncer(QUIET_MS);
  /** By id, the rows that the user has opened or closed. */
  const toggled = new Map<string, boolean>();
  const isOpen = ({ id, isFile, details }: TreeNode): boolean =>
    toggled.get(id) ?? (isFile || details.row!.collapsibleState === vscode.TreeItemCollapsibleState.Expanded);
  let selected: string | undefined;
  let hasCursorMoved = true;
  let ownEditAt = -Infinity;

  const update = async (): Promise<void> => {
    const mayFollow = hasCursorMoved && options.followsCursor;
    const began = performance.now();
    hasCursorMoved = false;
    const place = await section.followEditor();
    const { uri } = section;
    view.description = uri && fileNameOf(uri);
    const canAdd = uri !== undefined && uri.scheme !== "untitled" && !catalog.isListed(uri);
    void vscode.commands.executeCommand("setContext", "stringLists.canAddActive", canAdd);
    if (!place || !mayFollow) return;
    // The groups above the list open. The list itself does not, or every list that the cursor passes would.
    const toList = await section.pathTo(place.uri, place.reference);
    const list = toList.at(-1);
    if (!list || !isRowOf(list, place.reference)) return;
    const below = isOpen(list)
      ? (await section.pathTo(place.uri, place.reference, place.index)).slice(toList.length)
      : [];
    const row = below.find((node) => !isOpen(node)) ?? list;
    if (ownEditAt >= began) return;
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
  const isUsersMove = ({ kind }: vscode.TextEditorSelectionChangeEvent): boolean =>
    kind === vscode.TextEditorSelectionChangeKind.Command
      ? performance.now() > ownEditAt + EDIT_ECHO_MS
      : kind !== undefined;
  const noteOwnEdit = (): void => {
    hasCursorMoved = false;
    ownEditAt = performance.now();
  };
  schedule();
  const listeners = vscode.Disposable.from(
    debouncer,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 || !section.nodeOf(document.uri)) return;
      const edits = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => ({
        start,
        end: start + rangeLength,
        text,
      }));
      section.noteEdits(edits.sort((a, b) => a.start - b.start));
      schedule();
    }),
    vscode.workspace.onDidOpenTextDocument(schedule),
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.window.onDidChangeTextEditorSelection((event) => isUsersMove(event) && follow()),
    view.onDidChangeVisibility(follow),
    view.onDidExpandElement(({ element }) => toggled.set(element.id, true)),
    view.onDidCollapseElement(({ element }) => toggled.set(element.id, false)),
    settings.onDidChange(refresh),
    added.onDidChange(refresh),
    options.onDidChange(refresh),
  );
  return { noteOwnEdit, dispose: () => listeners.dispose() };
}
