import * as vscode from "vscode";
import { Refusal } from "../text/refusal";

/** Shows `content` in a new plain-text editor. */
export async function showUntitled(content: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ content, language: "plaintext" });
  // VS Code reuses the name of an editor that has just closed, and may load its leftover backup instead of `content`.
  if (document.getText() !== content) {
    // Not through `write`, which would show the leftover first and refuse what `files.encoding` cannot spell.
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), content);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Refusal("VS Code did not fill the new editor. Try again.");
  }
  await vscode.window.showTextDocument(document);
}
