import type * as vscode from "vscode";
import { createApi, type Api } from "./api";
import { registerCommands } from "./commands/table";
import { registerCodeActions } from "./view/code-actions";
import { registerDiagnostics } from "./view/diagnostics";
import { registerEditorMenu } from "./view/editor-menu";
import { registerFollowerUpdates } from "./view/follower-updates";
import { registerLightBulb } from "./view/light-bulb";
import { registerPasteWidget } from "./view/paste-widget";
import { Tree } from "./view/tree";
import { registerFixOnSave } from "./workspace/fix-on-save";
import { createServices } from "./workspace/services";

export function activate(context: vscode.ExtensionContext): Api {
  const services = createServices(context);
  const tree = new Tree(services);
  context.subscriptions.push(
    tree,
    registerCommands(services, tree),
    registerDiagnostics(services),
    registerFollowerUpdates(services),
    registerCodeActions(services),
    registerLightBulb(services),
    registerEditorMenu(services),
    registerFixOnSave(services),
    registerPasteWidget(services),
  );
  return createApi(services.models);
}
