import * as vscode from "vscode";
import type { Order } from "../../core/ordering";
import type { Runner } from "../../core/work";
import type { SortChoices, Switch } from "../../operations/sort-choices";
import type { SortKey } from "../../operations/sort-key";
import { ORDER_TITLES } from "../../service/arguments";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { cancellingRunner } from "../../workspace/task";
import { describeInTurn, untilAccepted } from "./ask";

const SWITCHES: Readonly<Record<Switch | "preview", string>> = {
  descending: "Descending",
  unique: "Remove duplicates",
  stable: "Keep ties in their order",
  sections: "Sort between blank lines",
  group: "Keep indented lines with their parent",
  paragraphs: "Sort paragraphs",
  deep: "Include nested mappings",
  preview: "Preview the changes first",
};

export type OrderChoice = { order?: Order } & { -readonly [Name in keyof typeof SWITCHES]?: boolean };

/** An order, a column to sort by, a switch, or a row that leads to another prompt. */
export interface OrderRow extends vscode.QuickPickItem {
  readonly order?: Order;
  readonly key?: SortKey;
  readonly flips?: keyof typeof SWITCHES;
  readonly asks?: "key" | "more";
}

/** How the list would begin if a row were accepted. */
export type Beginning = (row: OrderRow, runner: Runner) => Promise<string>;

/** The picker of `sortBy`. It stays open while switches are flipped, so that no keystroke reaches the editor. */
export class OrderPicker implements vscode.Disposable {
  private readonly picker = vscode.window.createQuickPick<OrderRow>();
  private round = 0;

  dispose(): void {
    this.round++;
    this.picker.dispose();
  }

  /** Shows `choice`, its order first, and waits for the next row to be accepted. */
  next(
    choice: OrderChoice,
    offered: SortChoices,
    notes: { key: string; more: string },
    beginningOf: Beginning,
  ): Promise<OrderRow | undefined> {
    const orders = offered.orders.toSorted((a, b) => Number(b === choice.order) - Number(a === choice.order));
    const switches = [...offered.switches, "preview" as const];
    const columns = offered.keys
      .filter(({ key }) => key.column !== undefined)
      .map(({ title, key }) => ({ key, label: `By column ${withoutIcons(asLabel(title))}` }));
    const items: OrderRow[] = [
      ...orders.map((order) => ({ order, label: ORDER_TITLES[order] })),
      ...(columns.length > 0 ? [{ label: "columns", kind: vscode.QuickPickItemKind.Separator }, ...columns] : []),
      { label: "options", kind: vscode.QuickPickItemKind.Separator },
      { asks: "key", label: "$(key) Sort key…", description: withoutIcons(notes.key) },
      ...switches.map((flips) => ({
        flips,
        label: `$(${choice[flips] ? "pass-filled" : "circle-large-outline"}) ${SWITCHES[flips]}`,
      })),
      { asks: "more", label: "$(ellipsis) More options…", description: withoutIcons(notes.more) },
    ];
    // The switches may be scrolled out of sight, and they are remembered, so the title repeats those that are on.
    const active = switches.filter((name) => choice[name]).map((name) => SWITCHES[name]);
    const title = ["Sort By", ...active].join(" · ");
    Object.assign(this.picker, {
      title,
      placeholder: "Choose an order, or change an option",
      value: "",
      items,
    });
    const { round } = this;
    const isOver = (): boolean => round !== this.round;
    const sorting = items.filter(({ order, key }) => order ?? key);
    void describeInTurn(this.picker, sorting, (row) => beginningOf(row, cancellingRunner(isOver)), isOver);
    return untilAccepted(this.picker).finally(() => this.round++);
  }
}
