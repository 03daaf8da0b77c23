import * as vscode from "vscode";
import { Debouncer } from "../workspace/debounce";
import { statOf } from "../workspace/files";
import { fileNameOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import type { TreeNode } from "./nodes";
import type { ViewOptions } from "./view-options";
import type { WorkspaceSection } from "./workspace-section";

const QUIET_MS = 120;

/** Keeps the section of the workspace in step with the documents, the disk and the settings. */
export function followWorkspace(
  view: vscode.TreeView<TreeNode>,
  section: WorkspaceSection,
  options: ViewOptions,
  services: Services,
): vscode.Disposable {
  const { roots } = section;
  const isGitignore = (uri: vscode.Uri): boolean => roots.isScanned && fileNameOf(uri) === ".gitignore";
  const debouncer = new Debouncer(QUIET_MS);
  const rescan = (): void => debouncer.schedule("rescan", () => section.rescan());
  // The rows stay usable during the search, and most changes on disk leave them as they are.
  const followDisk = (): void =>
    debouncer.schedule("disk", async () => {
      if (!view.visible) section.rescan();
      else if (await roots.searchAgain()) section.refreshAll();
    });
  const refreshFile = (uri: vscode.Uri): void => {
    if (roots.nodeOf(uri)) debouncer.schedule(uri.toString(), () => section.refreshFile(uri));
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
      if (contentChanges.length > 0) refreshFile(document.uri);
    }),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => refreshFile(uri)),
    view.onDidCollapseElement(({ element }) => element.isFile && services.models.release(element.uri)),
    options.onDidChange(() => section.refreshAll()),
    services.problems.onDidChange((uri) => {
      refreshFile(uri);
      if (roots.isScanned && services.catalog.isFoundUnasked(uri) !== (roots.nodeOf(uri) !== undefined)) followDisk();
    }),
    services.settings.onDidChange(rescan),
    services.added.onDidChange(rescan),
  );
}
