import * as vscode from "vscode";
import type { Services } from "../workspace/services";
import { add, addSelection, edit, insert } from "./handlers/adding";
import { checkWorkspace } from "./handlers/check-workspace";
import { find } from "./handlers/find";
import { fixAll, keepSorted, stopKeepingSorted } from "./handlers/keeping";
import { moveDown, moveUp, reverse, shuffle } from "./handlers/moving";
import { clear, dedupe, filter, keepDuplicates, keepUnique, remove, removeAt } from "./handlers/removing";
import { compare, copyAs, count } from "./handlers/reporting";
import { join, split, tidy } from "./handlers/reshaping";
import { intersect, subtract, union } from "./handlers/set-operations";
import { sortBy } from "./handlers/sort-by";
import { sorter } from "./handlers/sorting";
import { COMMAND_IDS, fullId, type CommandId } from "./ids";
import { registerPreviews } from "./prompts/preview";
import type { TreeSelection } from "./running/address";
import { Call, type Command } from "./running/call";

const COMMANDS: Readonly<Record<CommandId, Command>> = {
  add,
  addSelection,
  insert,
  edit,
  removeAt,
  remove,
  find,
  moveUp,
  moveDown,
  clear,
  reverse,
  shuffle,
  sort: sorter({}),
  sortDescending: sorter({ descending: true }),
  sortIgnoreCase: sorter({ order: "ignoreCase" }),
  sortNatural: sorter({ order: "natural" }),
  sortByLength: sorter({ order: "length" }),
  sortUnique: sorter({ unique: true }),
  sortBy,
  dedupe,
  keepSorted,
  stopKeepingSorted,
  fixAll,
  checkWorkspace,
  keepDuplicates,
  keepUnique,
  filter,
  union,
  intersect,
  subtract,
  tidy,
  count,
  compare,
  copyAs,
  split,
  join,
};

export function registerCommands(services: Services, tree: TreeSelection): vscode.Disposable {
  const register = (id: CommandId): vscode.Disposable =>
    vscode.commands.registerCommand(fullId(id), (...passed: unknown[]) =>
      COMMANDS[id].run(new Call(services, tree), passed),
    );
  return vscode.Disposable.from(registerPreviews(), ...COMMAND_IDS.map(register));
}
