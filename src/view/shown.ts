import type * as vscode from "vscode";
import { openDocumentOf } from "../workspace/paths";
import type { TreeNode } from "./nodes";

const stateOf = ({ version, languageId }: vscode.TextDocument): string => `${version} ${languageId}`;
const lookOf = ({ description, contextValue }: vscode.TreeItem): string => `${contextValue}\n${description}`;

/** What VS Code was given for each file, to tell whether a refresh would show anything new. */
export class Shown {
  private readonly looks = new Map<string, string>();
  /** For each file whose children were given, the state of the document that the oldest of them came from. */
  private readonly sources = new Map<string, WeakMap<vscode.TextDocument, string>>();

  noteRow(file: TreeNode, row: vscode.TreeItem): void {
    this.looks.set(file.id, lookOf(row));
  }

  /** Without a document, the child is an error, which any change may mend. */
  noteChildren(uri: vscode.Uri, document?: vscode.TextDocument): void {
    if (!this.sources.has(uri.toString()))
      this.sources.set(uri.toString(), new WeakMap(document && [[document, stateOf(document)]]));
  }

  hasAnyRow(file: TreeNode): boolean {
    return this.looks.has(file.id);
  }

  hasRow(file: TreeNode, row: vscode.TreeItem): boolean {
    return this.looks.get(file.id) === lookOf(row);
  }

  hasOutdatedChildren(uri: vscode.Uri): boolean {
    const source = this.sources.get(uri.toString());
    const document = openDocumentOf(uri);
    return source !== undefined && (!document || source.get(document) !== stateOf(document));
  }

  forgetChildren(uri: vscode.Uri): void {
    this.sources.delete(uri.toString());
  }

  forgetAll(): void {
    this.looks.clear();
    this.sources.clear();
  }
}
