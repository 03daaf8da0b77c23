import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import type { Edit } from "../formats/text";
import { changedRefusal, checkDecoded, checkEncodable, checkWritable, readOnlyRefusal } from "./guards";
import { hasTab } from "./paths";

/** Edits that were worked out for one version of a document, whose text was `text`. */
export interface DocumentEdits {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly text: string;
  readonly edits: readonly Edit[];
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function textEditsOf(document: vscode.TextDocument, edits: readonly Edit[]): vscode.TextEdit[] {
  return edits.map((edit) => vscode.TextEdit.replace(rangeOf(document, edit), edit.text));
}

/** The one place that changes documents: all of them in one undo step, or none. Nothing is saved. */
export async function write(changes: readonly DocumentEdits[]): Promise<void> {
  for (const { document, text, edits } of changes) {
    await checkWritable(document);
    await checkDecoded(document, text);
    await checkEncodable(document, edits.map((edit) => edit.text).join(""));
  }
  for (const { document } of changes) {
    if (!editorOf(document) && !hasTab(document.uri))
      await vscode.window.showTextDocument(document, { preserveFocus: true, preview: false });
  }
  // No await may come between this check and the edit: VS Code takes the version from the moment of the call.
  const outdated = changes.find(({ document, version }) => document.isClosed || document.version !== version);
  if (outdated) throw changedRefusal(outdated.document);
  const [first] = changes;
  const editor = changes.length === 1 ? editorOf(first!.document) : undefined;
  const isApplied = editor ? await editIn(editor, first!.edits) : await editInWorkspace(changes);
  if (!isApplied) throw changedRefusal(first!.document);
  // An editor that was made read-only for the session drops an edit and reports success.
  if (first!.document.version === first!.version) throw readOnlyRefusal(first!.document);
}

function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor?.document === document,
  );
}

function editIn(editor: vscode.TextEditor, edits: readonly Edit[]): Thenable<boolean> {
  return editor.edit((builder) => edits.forEach((edit) => builder.replace(rangeOf(editor.document, edit), edit.text)));
}

function editInWorkspace(changes: readonly DocumentEdits[]): Thenable<boolean> {
  const edit = new vscode.WorkspaceEdit();
  for (const { document, edits } of changes) edit.set(document.uri, textEditsOf(document, edits));
  return vscode.workspace.applyEdit(edit);
}
