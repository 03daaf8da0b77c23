import * as vscode from "vscode";
import { provideWasm } from "../service/files";
import { AddedFiles } from "./added-files";
import { Catalog } from "./catalog";
import { Models } from "./models";
import { ProblemSearch } from "./problem-search";
import { Problems } from "./problems";
import { Settings } from "./settings";

/** What the commands and the view share. */
export interface Services {
  readonly settings: Settings;
  readonly added: AddedFiles;
  readonly models: Models;
  readonly catalog: Catalog;
  readonly problems: Problems;
  readonly search: ProblemSearch;
  /** Kept across workspaces. */
  readonly userState: vscode.Memento;
}

export function createServices(context: vscode.ExtensionContext): Services {
  const settings = new Settings();
  const added = new AddedFiles(context.workspaceState);
  const models = new Models(settings, added);
  provideWasm((name) => vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "dist", name)));
  const problems = new Problems();
  const catalog = new Catalog(settings, added, problems);
  const search = new ProblemSearch({ settings, models, problems });
  context.subscriptions.push(settings, added, models, problems, search);
  return { settings, added, models, problems, catalog, search, userState: context.globalState };
}
