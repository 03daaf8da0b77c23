import * as vscode from "vscode";
import { statOf } from "../workspace/files";
import { fileNameOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { Debouncer } from "./debounce";
import type { TreeNode } from "./nodes";
import type { TreeProvider } from "./tree-provider";

const QUIET_MS = 120;

/** Keeps the tree in step with the documents, the disk and the settings. */
export function keepTreeCurrent(
  view: vscode.TreeView<TreeNode>,
  provider: TreeProvider,
  services: Services,
): vscode.Disposable {
  const { roots } = provider;
  const isGitignore = (uri: vscode.Uri): boolean => roots.isScanned && fileNameOf(uri) === ".gitignore";
  const debouncer = new Debouncer(QUIET_MS);
  const rescan = (): void => debouncer.schedule("rescan", () => provider.refreshRoots(true));
  // The rows stay usable during the search, and most changes on disk leave them as they are.
  const followDisk = (): void =>
    debouncer.schedule("disk", async () => {
      if (!view.visible) provider.refreshRoots(true);
      else if (await roots.searchAgain()) provider.refreshRoots(false);
    });
  const refreshFile = (uri: vscode.Uri): void => {
    if (roots.nodeOf(uri)) debouncer.schedule(uri.toString(), () => provider.refreshFile(uri));
  };
  // A hidden view parses nothing.
  const followEditor = (): void => {
    if (view.visible) debouncer.schedule("editor", () => provider.followEditor());
  };
  // A folder that is moved in, out or over another is one event, whatever it holds.
  const onChange = (uri: vscode.Uri): void => {
    const files = roots.filesAt(uri);
    files.forEach(refreshFile);
    if ((files.length > 0 && !roots.nodeOf(uri)) || isGitignore(uri)) followDisk();
  };
  const onCreate = async (uri: vscode.Uri): Promise<void> => {
    if (!roots.isScanned || uri.path.includes("/node_modules/") || uri.path.includes("/.git/")) return;
    onChange(uri);
    if (services.catalog.isListed(uri) || (await statOf(uri))?.type === vscode.FileType.Directory) followDisk();
  };
  const onDelete = (uri: vscode.Uri): void => {
    if (roots.filesAt(uri).length > 0 || isGitignore(uri)) followDisk();
  };
  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  return vscode.Disposable.from(
    debouncer,
    watcher,
    watcher.onDidCreate(onCreate),
    watcher.onDidChange(onChange),
    watcher.onDidDelete(onDelete),
    vscode.workspace.onDidCreateFiles(({ files }) => files.forEach(onCreate)),
    vscode.workspace.onDidRenameFiles(followDisk),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(onDelete)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) return;
      refreshFile(document.uri);
      if (document === vscode.window.activeTextEditor?.document) followEditor();
    }),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => (refreshFile(uri), followEditor())),
    vscode.window.onDidChangeActiveTextEditor(followEditor),
    vscode.window.onDidChangeTextEditorSelection(followEditor),
    view.onDidChangeVisibility(followEditor),
    view.onDidCollapseElement(({ element }) => element.parent ?? services.models.release(element.uri)),
    services.settings.onDidChange(rescan),
    services.added.onDidChange(rescan),
  );
}
