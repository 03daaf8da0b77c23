import * as vscode from "vscode";
import { ORDERS, type Order } from "../../core/ordering";
import { ORDER_TITLES } from "../../operations/sort-spec";
import { messageOf } from "../../text/refusal";
import { withoutIcons } from "../../workspace/messages";
import { untilAccepted } from "./ask";

const SWITCHES = {
  descending: "Descending",
  unique: "Remove duplicates",
  sections: "Sort between blank lines",
  group: "Keep indented lines with their parent",
  preview: "Preview the changes first",
} as const;
type Switch = keyof typeof SWITCHES;

export type OrderChoice = { order?: Order } & { [Name in Switch]?: boolean };

/** An order, a switch, or else the row that asks for a key. */
export interface OrderRow extends vscode.QuickPickItem {
  readonly order?: Order;
  readonly flips?: Switch;
}

/** How the list would begin in an order. `checkpoint` throws once nobody wants to know. */
export type Beginning = (order: Order, checkpoint: () => void) => Promise<string>;

/** The picker of `sortBy`. It stays open while switches are flipped, so that no keystroke reaches the editor. */
export class OrderPicker implements vscode.Disposable {
  private readonly picker = vscode.window.createQuickPick<OrderRow>();
  private round = 0;

  dispose(): void {
    this.round++;
    this.picker.dispose();
  }

  /** Shows `choice`, its order first, and waits for the next row to be accepted. */
  next(choice: OrderChoice, key: string, beginningOf: Beginning): Promise<OrderRow | undefined> {
    const orders = ORDERS.toSorted((a, b) => Number(b === choice.order) - Number(a === choice.order));
    const items: OrderRow[] = [
      ...orders.map((order) => ({ order, label: ORDER_TITLES[order] })),
      { label: "options", kind: vscode.QuickPickItemKind.Separator },
      { label: "$(key) Sort key…", description: withoutIcons(key) },
      ...(Object.keys(SWITCHES) as Switch[]).map((flips) => ({
        flips,
        label: `$(${choice[flips] ? "pass-filled" : "circle-large-outline"}) ${SWITCHES[flips]}`,
      })),
    ];
    // The switches may be scrolled out of sight, and they are remembered, so the title repeats those that are on.
    const active = (Object.keys(SWITCHES) as Switch[]).filter((name) => choice[name]).map((name) => SWITCHES[name]);
    const title = ["Sort By", ...active].join(" · ");
    Object.assign(this.picker, {
      title,
      placeholder: "Choose an order, or change an option",
      value: "",
      items,
      busy: true,
    });
    void this.describe(items, beginningOf);
    return untilAccepted(this.picker).finally(() => this.round++);
  }

  /** Fills in each order's beginning as it becomes known. */
  private async describe(rows: readonly OrderRow[], beginningOf: Beginning): Promise<void> {
    const { picker, round } = this;
    const checkpoint = (): void => {
      if (round !== this.round) throw new vscode.CancellationError();
    };
    for (const row of rows.filter(({ order }) => order)) {
      row.description = withoutIcons(await beginningOf(row.order!, checkpoint).catch(messageOf));
      if (round !== this.round) return;
      const active = picker.activeItems.filter((each) => rows.includes(each));
      picker.items = rows;
      if (active.length > 0) picker.activeItems = active;
    }
    picker.busy = false;
  }
}
