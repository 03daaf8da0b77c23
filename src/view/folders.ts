import * as vscode from "vscode";
import { Address } from "../commands/running/address";
import { groupBy } from "../core/groups";
import { counted } from "../text/refusal";
import { displayPath } from "../workspace/paths";
import { TreeNode } from "./nodes";
import { spoken } from "./rows";

interface Placed {
  readonly file: TreeNode;
  /** The names of the folders above it. With several workspace folders, the first is that of one. */
  readonly folders: readonly string[];
}

/** Files grouped by folder, folders first. One that holds only another shares its row, as in the Explorer. */
export function inFolders(files: readonly TreeNode[]): TreeNode[] {
  const placed = files.map((file) => {
    const isInWorkspace = vscode.workspace.getWorkspaceFolder(file.uri) !== undefined;
    return { file, folders: isInWorkspace ? displayPath(file.uri).split("/").slice(0, -1) : [] };
  });
  return rowsIn(undefined, placed, 0);
}

function rowsIn(parent: TreeNode | undefined, placed: readonly Placed[], depth: number): TreeNode[] {
  const files = placed.filter(({ folders }) => folders.length === depth).map(({ file }) => file);
  for (const file of files) file.parent = parent;
  const groups = groupBy(
    placed.filter(({ folders }) => folders.length > depth),
    ({ folders }) => folders[depth],
  );
  const folderRows = Array.from(groups.values(), (group) => {
    const { file, folders } = group[0]!;
    let end = depth + 1;
    while (group.every((each) => each.folders.length > end && each.folders[end] === folders[end])) end++;
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isRoot = end === 1 && vscode.workspace.workspaceFolders!.length > 1;
    const row = new vscode.TreeItem(folders.slice(depth, end).join("/"), isRoot ? Expanded : Collapsed);
    const uri = vscode.Uri.joinPath(file.uri, "../".repeat(folders.length - end + 1));
    row.description = counted(group.length, "file");
    row.tooltip = folders.slice(0, end).join("/");
    row.resourceUri = uri;
    row.contextValue = "folder removable";
    row.iconPath = vscode.ThemeIcon.Folder;
    const children: TreeNode[] = [];
    const node = new TreeNode(`folder ${row.tooltip}`, parent, new Address(uri), {
      row: spoken(row, "folder"),
      children,
    });
    for (const child of rowsIn(node, group, end)) children.push(child);
    return node;
  });
  return [...folderRows, ...files];
}
