import * as vscode from "vscode";
import type { Checks } from "../operations/checks";
import { ACTIONS } from "../service/actions";
import type { Services } from "../workspace/services";
import { addCommand, addSelection, editCommand, insertCommand } from "./handlers/adding";
import { checkWorkspace } from "./handlers/check-workspace";
import { find } from "./handlers/find";
import { fixAllCommand, keepSorted, stopKeepingSorted } from "./handlers/keeping";
import { filterCommand, removeCommand } from "./handlers/removing";
import { compare, copyAs, count } from "./handlers/reporting";
import { joinCommand } from "./handlers/reshaping";
import { setCommand } from "./handlers/set-operations";
import { sortBy } from "./handlers/sort-by";
import { suggestRulesCommand } from "./handlers/suggest-rules";
import { COMMAND_IDS, fullId, type CommandId } from "./ids";
import { registerPreviews } from "./prompts/preview";
import type { TreeSelection } from "./running/address";
import { actionCommand } from "./running/apply";
import { Call, type Command } from "./running/call";

/** The commands that are more than their action: they ask for arguments, show something or change settings. */
const HANDLERS = {
  add: addCommand,
  addSelection,
  insert: insertCommand,
  edit: editCommand,
  remove: removeCommand,
  find,
  sortBy,
  keepSorted,
  stopKeepingSorted,
  fixAll: fixAllCommand,
  checkWorkspace,
  suggestRules: suggestRulesCommand,
  filter: filterCommand,
  union: setCommand(ACTIONS.union, "Union With"),
  intersect: setCommand(ACTIONS.intersect, "Intersect With"),
  subtract: setCommand(ACTIONS.subtract, "Subtract"),
  count,
  compare,
  copyAs,
  join: joinCommand,
};

function commandOf(id: CommandId): Command {
  const isHandled = (each: CommandId): each is keyof typeof HANDLERS => each in HANDLERS;
  return isHandled(id) ? HANDLERS[id] : actionCommand<Checks>(ACTIONS[id]);
}

export function registerCommands(services: Services, tree: TreeSelection): vscode.Disposable {
  const register = (id: CommandId): vscode.Disposable =>
    vscode.commands.registerCommand(fullId(id), (...passed: unknown[]) =>
      commandOf(id).run(new Call(services, tree), passed),
    );
  return vscode.Disposable.from(registerPreviews(), ...COMMAND_IDS.map(register));
}
