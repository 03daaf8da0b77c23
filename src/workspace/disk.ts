import * as vscode from "vscode";

/** What we use of Node's `fs`, where the host has it. For many small files it is many times as fast as `workspace.fs`. */
export interface Disk {
  readdirSync(
    path: string,
    options: { withFileTypes: true },
  ): { name: string; isFile(): boolean; isDirectory(): boolean }[];
  openSync(path: string, flags: "r"): number;
  readSync(file: number, into: Uint8Array): number;
  closeSync(file: number): void;
  realpathSync(path: string): string;
}

export const host: { process?: { getBuiltinModule?(name: "fs"): Disk }; Buffer?: { alloc(size: number): Buffer } } =
  globalThis;

export function diskOf({ scheme }: vscode.Uri): Disk | undefined {
  return scheme === "file" ? host.process?.getBuiltinModule?.("fs") : undefined;
}

/** The names in a folder, without symbolic links. None if it cannot be read. */
export async function namesIn(folder: vscode.Uri): Promise<{ files: string[]; folders: string[] }> {
  try {
    const entries = diskOf(folder)?.readdirSync(folder.fsPath, { withFileTypes: true });
    const typeOf = (entry: NonNullable<typeof entries>[number]): vscode.FileType =>
      entry.isFile() ? vscode.FileType.File : entry.isDirectory() ? vscode.FileType.Directory : vscode.FileType.Unknown;
    const typed =
      entries?.map((entry) => [entry.name, typeOf(entry)] as const) ??
      (await vscode.workspace.fs.readDirectory(folder));
    const namesOf = (wanted: vscode.FileType): string[] =>
      typed.filter(([, type]) => type === wanted).map(([name]) => name);
    return { files: namesOf(vscode.FileType.File), folders: namesOf(vscode.FileType.Directory) };
  } catch {
    return { files: [], folders: [] };
  }
}
