import * as vscode from "vscode";
import type { DocumentChange } from "../running/apply";
import type { Call } from "../running/call";
import { pick } from "./ask";

const SCHEME = "string-lists-preview";
const previews = new Map<string, string>();
let serial = 0;

export function registerPreviews(): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => previews.get(query) ?? "",
  });
}

/** Shows a change as a diff, and ends the call unless the user accepts it. */
export async function confirmByDiff(call: Call, { snapshot, change }: DocumentChange, title: string): Promise<void> {
  if (change.edits.length === 0) return;
  const { document, editor } = snapshot;
  const uri = vscode.Uri.from({ scheme: SCHEME, path: document.uri.path, query: String(++serial) });
  previews.set(uri.query, change.result().text);
  try {
    // Beside the file, so that its editor and selections live on.
    await vscode.commands.executeCommand("vscode.diff", document.uri, uri, title, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    const answer = await pick(call, [{ label: "Apply" }, { label: "Cancel" }], { title, ignoreFocusOut: true });
    if (answer.label !== "Apply") throw new vscode.CancellationError();
  } finally {
    previews.delete(uri.query);
    const isPreview = ({ input }: vscode.Tab): boolean =>
      input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME;
    await vscode.window.tabGroups.close(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(isPreview),
      true,
    );
    if (editor) await vscode.window.showTextDocument(document, editor.viewColumn);
  }
}
