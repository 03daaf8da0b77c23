import * as vscode from "vscode";
import type { Services } from "../workspace/services";
import { add, addSelection, edit, insert } from "./adding";
import type { TreeSelection } from "./address";
import { Call, type Command } from "./call";
import { checkWorkspace } from "./check-workspace";
import { find } from "./find";
import { COMMAND_IDS, fullId, type CommandId } from "./ids";
import { fixAll, keepSorted, stopKeepingSorted } from "./keeping";
import { moveDown, moveUp, reverse, shuffle } from "./moving";
import { registerPreviews } from "./preview";
import { clear, dedupe, filter, keepDuplicates, keepUnique, remove, removeAt } from "./removing";
import { compare, copyAs, count } from "./reporting";
import { join, split, tidy } from "./reshaping";
import { intersect, subtract, union } from "./set-operations";
import { sortBy } from "./sort-by";
import { sorter } from "./sorting";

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
