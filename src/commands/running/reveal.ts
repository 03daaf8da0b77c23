import * as vscode from "vscode";
import type { List } from "../../list/list";
import { rangesOf, viewColumnOf } from "../../workspace/positions";

const revealed = new WeakMap<vscode.TextDocument, { selection: vscode.Selection; version: number }>();

/** Shows an item and selects it. */
export async function reveal(
  document: vscode.TextDocument,
  list: List,
  item: number,
  preserveFocus: boolean,
): Promise<void> {
  const { token, tokenEnd } = list.cell(item);
  const range = rangesOf(list.layout.text, [{ start: token, end: tokenEnd }])[0]!;
  const selection = new vscode.Selection(range.start, range.end);
  const { version } = document;
  revealed.set(document, { selection, version });
  const viewColumn = viewColumnOf(document);
  const editor = await vscode.window.showTextDocument(document, { preserveFocus, viewColumn, selection });
  // A quick next key may have moved the item meanwhile.
  if (document.version !== version) return;
  editor.selection = selection;
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Whether the selection is one that `reveal` made. It then points at an item, and is not a list of one. */
export function isRevealed({ document, selections }: vscode.TextEditor): boolean {
  const last = revealed.get(document);
  return last?.version === document.version && selections.length === 1 && selections[0]!.isEqual(last.selection);
}

/** Makes a document that the tree is about to change the active one, since Undo goes there. The tree keeps the focus. */
export async function bringToFront(document: vscode.TextDocument): Promise<void> {
  if (vscode.window.activeTextEditor?.document === document) return;
  const viewColumn = viewColumnOf(document);
  await vscode.window.showTextDocument(document, { preserveFocus: true, preview: false, viewColumn });
}
