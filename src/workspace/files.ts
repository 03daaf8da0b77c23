import * as vscode from "vscode";
import { MAX_DOCUMENT_LENGTH } from "../text/limits";
import { withUniformEnds } from "../text/line-ends";
import type { Source } from "../text/lines";
import { messageOf, Refusal } from "../text/refusal";
import { fileNameOf, openDocumentOf } from "./paths";

/** Opens a document without showing it. */
export async function openDocument(uri: vscode.Uri): Promise<vscode.TextDocument> {
  return openDocumentOf(uri) ?? reading(uri, () => vscode.workspace.openTextDocument(uri));
}

/** The text of a file as an editor would hold it, without opening a document. */
export function readSource(uri: vscode.Uri): Promise<Source> {
  return reading(uri, async () => {
    return withUniformEnds(await vscode.workspace.decode(await vscode.workspace.fs.readFile(uri), { uri }));
  });
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch {
    return undefined;
  }
}

async function reading<T>(uri: vscode.Uri, read: () => Thenable<T>): Promise<T> {
  const size = uri.scheme === "untitled" ? 0 : ((await statOf(uri))?.size ?? 0);
  if (size > MAX_DOCUMENT_LENGTH) throw new Refusal(`${fileNameOf(uri)} is past the limit of 50 MB for a document.`);
  try {
    return await read();
  } catch (error) {
    throw new Refusal(`${fileNameOf(uri)} cannot be read. ${messageOf(error)}`);
  }
}
