import * as vscode from "vscode";
import { matchesSetting } from "../service/settings";
import type { Edit } from "../text/edits";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";
import { statOf } from "./files";
import { fileNameOf, pathInFolder } from "./paths";

export function readOnlyRefusal({ uri }: vscode.TextDocument): Refusal {
  return new Refusal(`${fileNameOf(uri)} is read-only.`);
}

export function changedRefusal({ uri }: vscode.TextDocument): Refusal {
  return new Refusal(`${fileNameOf(uri)} changed in the meantime, so nothing was done. Run the command again.`);
}

/** A workspace edit would change a read-only document, so we have to look. */
export async function checkWritable(document: vscode.TextDocument): Promise<void> {
  const { uri } = document;
  if (uri.scheme === "untitled" || uri.scheme === "vscode-notebook-cell") return;
  const settings = vscode.workspace.getConfiguration("files", uri);
  const isIn = (name: string): boolean =>
    Object.entries(settings.get<Record<string, boolean>>(name, {})).some(
      ([glob, isOn]) => isOn && [pathInFolder(uri), uri.path].some((path) => matchesSetting(glob, path)),
    );
  const isReadOnly =
    !vscode.workspace.fs.isWritableFileSystem(uri.scheme) ||
    (isIn("readonlyInclude") && !isIn("readonlyExclude")) ||
    (await statOf(uri))?.permissions === vscode.FilePermission.Readonly;
  if (isReadOnly) throw readOnlyRefusal(document);
}

/** VS Code turns bytes that it cannot decode into U+FFFD, and saving then destroys them. */
export async function checkDecoded(document: vscode.TextDocument, text: string): Promise<void> {
  const suspect = text.indexOf("\ufffd");
  if (suspect < 0 || !(await statOf(document.uri))) return;
  const { encoding } = document;
  const bytes = await vscode.workspace.fs.readFile(document.uri);
  const unicode = { utf8: "utf-8", utf8bom: "utf-8", utf16le: "utf-16le", utf16be: "utf-16be" }[encoding];
  try {
    // In Unicode files U+FFFD may be meant; elsewhere it cannot be.
    if (unicode) return void new TextDecoder(unicode, { fatal: true }).decode(bytes);
    if (!(await vscode.workspace.decode(bytes, { encoding })).includes("\ufffd")) return;
  } catch {
    // The refusal below says why.
  }
  throw new Refusal(
    `${fileNameOf(document.uri)} is not valid ${encoding} (line ${lineNumber(text, suspect)}), and saving it would destroy those characters. ` +
      'Use "Reopen with Encoding" to open it in the right encoding first.',
  );
}

/** A legacy code page saves what it cannot spell as `?`. */
export async function checkEncodable({ encoding }: vscode.TextDocument, edits: readonly Edit[]): Promise<void> {
  if (encoding.startsWith("utf")) return;
  const added = edits.map(({ text }) => text).join("");
  const characters = [...new Set(added.replace(/[\0-\x7f]+/g, ""))];
  if (characters.length === 0) return;
  const saved = await vscode.workspace.decode(await vscode.workspace.encode(` ${characters.join(" ")}`, { encoding }), {
    encoding,
  });
  const lost = characters.find((character) => !saved.includes(character));
  if (lost)
    throw new Refusal(
      `"${lost}" cannot be saved in this file's encoding, ${encoding}. Use "Save with Encoding" to change it first.`,
    );
}
