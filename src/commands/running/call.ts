import * as vscode from "vscode";
import type { Check, Checked, Checks } from "../../operations/checks";
import type { Asker } from "../../operations/sort-spec";
import { check, objectOf, text } from "../../service/arguments";
import { messageOf, Refusal } from "../../text/refusal";
import { showErrorWithButtons } from "../../workspace/messages";
import type { Services } from "../../workspace/services";
import { Task } from "../../workspace/task";
import { Address, type TreeSelection } from "./address";

export interface Result {
  readonly changed: boolean;
  readonly index?: number;
  readonly error?: string;
}

export const UNCHANGED: Result = { changed: false };

export const uri: Check<vscode.Uri> = (value, name) => {
  const given = check<vscode.Uri | string>(
    "a URI",
    (each) => each instanceof vscode.Uri || (typeof each === "string" && each !== ""),
  )(value, name);
  if (typeof given !== "string") return given;
  return /^[a-z][\w+.-]+:/i.test(given) ? vscode.Uri.parse(given, true) : vscode.Uri.file(given);
};

/** The buttons of a message, by title, and what each does. */
export type Answers = ReadonlyMap<string, (call: Call) => Promise<Result>>;

/** For keybindings in the sidebar that pass no row. `true` means the section of the workspace. */
const inTree = check<boolean | "activeFile">(
  'true, false or "activeFile"',
  (value) => typeof value === "boolean" || value === "activeFile",
);
const COMMON_CHECKS = { uri, list: text, inTree };

/** One run of a command. Runs take turns, so that each reads what the one before it wrote. */
export class Call {
  private static queue: Promise<void> = Promise.resolve();
  readonly task = new Task();
  uri: vscode.Uri | undefined;
  list: string | undefined;
  /** The tree nodes that it was invoked on. */
  addresses: readonly Address[] = [];
  /** Whether it came from the tree, but the row is missing. It must then not act on the editor instead. */
  hasLostRow = false;
  /** Whether it came with an argument object, and so from a keybinding or a program. */
  isScripted = false;
  /** Whether it came from a key in the tree. A quick next key finds rows that the key before it has moved. */
  isFromKey = false;
  /** The buttons that a refusal gets. */
  answers: Answers = new Map();
  private endTurn = (): void => {};

  constructor(
    readonly services: Services,
    readonly tree: TreeSelection,
  ) {}

  /** Never rejects: a failure is shown and returned. */
  async run(action: () => Promise<Result>): Promise<Result> {
    await this.takeTurn();
    try {
      return await action();
    } catch (error) {
      if (error instanceof vscode.CancellationError) return UNCHANGED;
      if (!(error instanceof Refusal)) console.error(error);
      const shown = error instanceof Refusal && !this.isScripted ? error.reason : messageOf(error);
      void this.offer(showErrorWithButtons(shown, [...this.answers.keys()]), this.answers);
      return { changed: false, error: messageOf(error) };
    } finally {
      this.task.rest();
      this.endTurn();
    }
  }

  /** Shows a prompt, during which other commands may run. Dismissing it ends the call. */
  async ask<T>(prompt: () => Thenable<T | undefined>): Promise<T> {
    this.task.rest();
    this.yieldTurn();
    const answer = await prompt();
    await this.takeTurn();
    if (answer === undefined) throw new vscode.CancellationError();
    return answer;
  }

  /** A keybinding or a program that names a file or a list is a program. Anything else has a person behind it. */
  get asker(): Asker {
    return this.isScripted && (this.uri || this.list !== undefined) ? "program" : "person";
  }

  /** Lets other commands run, for a call that will write nothing more. */
  yieldTurn(): void {
    this.endTurn();
  }

  /**
   * Takes what VS Code passed: an argument object, tree nodes, or the URI that an editor menu sends. Our own keybindings
   * pass an array that holds the focused row, or nothing in its place.
   */
  async readArguments<Shape extends Checks>(shape: Shape, passed: readonly unknown[]): Promise<Checked<Shape>> {
    const [first, second] = passed;
    if (isFromKey(first)) {
      this.takeRows(first[0] ?? undefined);
      return {};
    }
    this.hasLostRow = lacksRow(passed);
    if (this.hasLostRow) return {};
    if (first instanceof Address) {
      this.addresses = Array.isArray(second) && second.includes(first) ? second : [first];
      return {};
    }
    if (first instanceof vscode.Uri) {
      if (first.toString() !== vscode.window.activeTextEditor?.document.uri.toString()) this.uri = first;
      return {};
    }
    if (first === undefined || first === null) return {};
    const { uri, list, inTree, ...args } = objectOf({ ...shape, ...COMMON_CHECKS })(first, "The argument") as Checked<
      typeof COMMON_CHECKS
    >;
    Object.assign(this, { uri, list, isScripted: !inTree });
    if (inTree) this.takeRows(await this.tree.focusedRow(inTree === true ? "workspace" : inTree));
    return args as Checked<Shape>;
  }

  /** A key that finds no row does nothing. It must not act on the editor instead. */
  private takeRows(focused: Address | undefined): void {
    this.isFromKey = true;
    this.addresses = this.tree.rowsMeant(focused);
    if (this.addresses.length === 0) throw new vscode.CancellationError();
  }

  /** An answer acts on the lists that were refused, wherever the cursor is by then, unless the document has changed. */
  async offer(message: Thenable<string | undefined>, answers: Answers): Promise<void> {
    const pressed = await message;
    if (pressed === undefined) return;
    const again = new Call(this.services, this.tree);
    again.addresses = this.addresses;
    await again.run(() => answers.get(pressed)!(again));
  }

  private async takeTurn(): Promise<void> {
    const previous = Call.queue;
    Call.queue = new Promise((resolve) => (this.endTurn = resolve));
    await previous;
  }
}

/** A menu of the tree passes two arguments, with nothing in place of a row that has gone since it opened. */
export function lacksRow(passed: readonly unknown[]): boolean {
  const [first, second] = passed;
  const rows: unknown[] = [first, ...(Array.isArray(second) ? second : [])];
  return passed.length > 1 && rows.some((row) => row === undefined || row === null);
}

function isFromKey(argument: unknown): argument is [Address | undefined | null] {
  if (!Array.isArray(argument) || argument.length !== 1) return false;
  const [row]: unknown[] = argument;
  return row === undefined || row === null || row instanceof Address;
}

export interface Command {
  run(call: Call, passed: readonly unknown[]): Promise<Result>;
}

export function command<Shape extends Checks>(
  shape: Shape,
  action: (call: Call, args: Checked<Shape>) => Promise<Result>,
): Command {
  return {
    run(call, passed) {
      // The rows are those of this moment, though the call may have to wait for its turn.
      const args = call.readArguments(shape, passed);
      args.catch(() => undefined);
      return call.run(async () => action(call, await args));
    },
  };
}
