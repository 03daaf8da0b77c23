import * as vscode from "vscode";
import { mergeResultOf } from "./git";

export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function parentOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, "..");
}

/** The path from the file's workspace folder, or from the root if it is in none. */
export function pathInFolder(uri: vscode.Uri): string {
  const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri.path ?? "";
  return uri.path.slice(folder.length).replace(/^\//, "");
}

/** The path that people know a file by, with the folder's name in a multi-root workspace. */
export function displayPath(uri: vscode.Uri): string {
  return vscode.workspace.asRelativePath(uri);
}

export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  const key = uri.toString();
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && document.uri.toString() === key);
}

export function hasTab(uri: vscode.Uri): boolean {
  const key = uri.toString();
  const shows = ({ input }: vscode.Tab): boolean =>
    (input instanceof vscode.TabInputText ? input.uri : mergeResultOf({ input }))?.toString() === key;
  return vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(shows));
}

/** False for output channels, old revisions, previews and other documents that are nobody's file. */
export function isUserDocument({ uri }: vscode.TextDocument): boolean {
  return (
    ["untitled", "vscode-notebook-cell"].includes(uri.scheme) ||
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true ||
    isFolderScheme(uri)
  );
}

function isFolderScheme({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme) ?? false;
}

/** A longer document is read only when the user asks for something. */
const MAX_UNASKED_LENGTH = 300_000;

/** Without `offsetAt`, after which VS Code makes every edit of the document slower. */
export function isLong(document: vscode.TextDocument): boolean {
  return document.lineCount > MAX_UNASKED_LENGTH / 30 || document.getText().length > MAX_UNASKED_LENGTH;
}

/** With a slash at its end. */
export function folderPathOf({ path }: vscode.Uri): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
