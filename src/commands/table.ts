import * as vscode from "vscode";
import type { Action } from "../engine/actions/action";
import type { ActionId } from "../engine/actions/table";
import { ACTIONS, fullId, hasStandIn, standInId } from "../service/actions";
import type { Services } from "../workspace/services";
import { addCommand, addSelection, editCommand, insertCommand } from "./handlers/adding";
import { checkWorkspace } from "./handlers/check-workspace";
import { find } from "./handlers/find";
import { bringInStepCommand, keepInStepCommand } from "./handlers/in-step";
import { fixAllCommand, keepSorted, stopKeepingSorted } from "./handlers/keeping";
import { dedupeBy, filterCommand, removeCommand } from "./handlers/removing";
import { copyAs, extractCommand, reportCommand } from "./handlers/reporting";
import { convertCommand, joinCommand, pasteItemsCommand, transformCommand } from "./handlers/reshaping";
import { resolveConflictsCommand } from "./handlers/resolve-conflicts";
import { setCommand } from "./handlers/set-operations";
import { sortBy } from "./handlers/sort-by";
import { suggestRulesCommand } from "./handlers/suggest-rules";
import { LISTINGS, type EditorCommandId } from "./listings";
import { registerPreviews } from "./prompts/preview";
import type { TreeSelection } from "./running/address";
import { actionCommand } from "./running/apply";
import { Call, type Command } from "./running/call";

/** The commands that are more than their action: they ask for arguments, show something or change settings. */
const HANDLERS: Record<EditorCommandId, Command> & Partial<Record<ActionId, Command>> = {
  add: addCommand,
  addSelection,
  insert: insertCommand,
  edit: editCommand,
  remove: removeCommand,
  find,
  sortBy,
  keepSorted,
  stopKeepingSorted,
  keepInStep: keepInStepCommand,
  bringInStep: bringInStepCommand,
  fixAll: fixAllCommand,
  resolveConflicts: resolveConflictsCommand,
  checkWorkspace,
  suggestRules: suggestRulesCommand,
  filter: filterCommand,
  union: setCommand(ACTIONS.union),
  intersect: setCommand(ACTIONS.intersect),
  subtract: setCommand(ACTIONS.subtract),
  count: reportCommand(ACTIONS.count),
  compare: setCommand(ACTIONS.compare),
  extract: extractCommand,
  dedupeBy,
  transform: transformCommand,
  convert: convertCommand,
  pasteItems: pasteItemsCommand,
  copyAs,
  join: joinCommand,
};

export function registerCommands(services: Services, tree: TreeSelection): vscode.Disposable {
  const plain = Object.entries<Action>(ACTIONS).map(([id, action]) => [id, actionCommand(action)] as const);
  const commands = Object.entries<Command>({ ...Object.fromEntries(plain), ...HANDLERS });
  const registrations = commands.flatMap(([id, own]) => {
    const names = hasStandIn(LISTINGS[id]!) ? [fullId(id), standInId(id)] : [fullId(id)];
    return names.map((name) =>
      vscode.commands.registerCommand(name, (...passed: unknown[]) => own.run(new Call(services, tree), passed)),
    );
  });
  return vscode.Disposable.from(registerPreviews(), ...registrations);
}
