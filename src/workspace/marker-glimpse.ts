import * as vscode from "vscode";
import { MAX_DOCUMENT_LENGTH } from "../text/limits";
import { diskOf, host } from "./disk";
import { statOf } from "./files";

const GLIMPSE_BYTES = 256 * 1024;
/** As far as git looks to tell a binary file. */
const SNIFFED_BYTES = 8000;
const MARKER = "keep-sorted";
let glimpse: Buffer | undefined;

/** Whether a file that is not open may have a keep-sorted marker. A binary or an unreadable one has none. */
export function mayHaveMarker(folder: vscode.Uri, name: string): boolean | Promise<boolean> {
  const disk = diskOf(folder);
  if (!disk) return readWhole(vscode.Uri.joinPath(folder, name));
  glimpse ??= host.Buffer!.alloc(GLIMPSE_BYTES);
  let file: number | undefined;
  try {
    file = disk.openSync(`${folder.fsPath}/${name}`, "r");
    const start = glimpse.toString("latin1", 0, disk.readSync(file, glimpse));
    return start.length === GLIMPSE_BYTES && !isBinary(start)
      ? readWhole(vscode.Uri.joinPath(folder, name))
      : showsMarker(start);
  } catch {
    return false;
  } finally {
    if (file !== undefined) disk.closeSync(file);
  }
}

async function readWhole(uri: vscode.Uri): Promise<boolean> {
  if (((await statOf(uri))?.size ?? Infinity) > MAX_DOCUMENT_LENGTH) return false;
  return vscode.workspace.fs.readFile(uri).then(
    (bytes) => showsMarker(new TextDecoder("latin1").decode(bytes)),
    () => false,
  );
}

// These take a file's bytes as characters.

const isUtf16 = (bytes: string): boolean => /^(?:\xff\xfe|\xfe\xff)/.test(bytes.slice(0, 2));
const isBinary = (bytes: string): boolean => !isUtf16(bytes) && bytes.slice(0, SNIFFED_BYTES).includes("\0");
const showsMarker = (bytes: string): boolean =>
  (isUtf16(bytes) ? bytes.replaceAll("\0", "") : bytes).includes(MARKER) && !isBinary(bytes);
