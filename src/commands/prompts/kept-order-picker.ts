import * as vscode from "vscode";
import { groupBy } from "../../core/groups";
import type { SortSpec } from "../../operations/sort-spec";
import { placeOf } from "../../service/actions";
import { ORDER_TITLES, sortChoicesFor } from "../../service/arguments";
import { MARKER_ORDERS, planKeeping, ruleFor, type Keeping } from "../../service/keeping";
import { firstItemsOf } from "../../service/previews";
import { ruleText } from "../../service/suggestions";
import { labelOfItems, withoutIcons } from "../../workspace/messages";
import { homeForNewRules } from "../../workspace/rule-homes";
import { cancellingRunner } from "../../workspace/task";
import { Call } from "../running/call";
import type { EditorTarget } from "../running/target";
import { describeInTurn, untilAccepted } from "./ask";

type Row = vscode.QuickPickItem & { readonly spec?: SortSpec };

/** Asks for the order to keep. Each row shows the rule or the marker, and how the list would begin. */
export async function askKeptOrder(
  call: Call,
  { model, snapshot }: EditorTarget,
  keeping: Keeping,
  [meant, followed]: readonly SortSpec[],
): Promise<SortSpec> {
  const { uri } = snapshot.document;
  const orders = keeping.by === "markers" ? MARKER_ORDERS : sortChoicesFor(keeping.list).orders;
  const path = keeping.by === "rule" ? (await homeForNewRules(call.services.settings, uri)).pathOf(uri) : "";
  const likely = [meant!, { ...meant, unique: true }, ...(orders.includes(followed!.order!) ? [followed!] : [])];
  const others = orders.map((order): SortSpec => ({
    order,
    key: meant!.key,
    ...(order === "locale" && { locale: model.settings.locale }),
  }));
  const rows = [...groupBy([...likely, ...others], titleOf)].map(([label, [spec]]): Row => ({
    spec,
    label,
    detail: keeping.by === "rule" ? withoutIcons(ruleText(ruleFor(path, keeping.name, spec!))) : " ",
  }));
  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, {
    title: withoutIcons(`Keep Sorted · ${placeOf([keeping.list])}`),
    placeholder: "The order to keep",
    items: rows,
  });
  let isOver = false;
  const runner = cancellingRunner(() => isOver);
  const describe = async (row: Row): Promise<string> => {
    const { list, marker } = await planKeeping(model, keeping, row.spec!, runner);
    row.detail = marker ?? row.detail;
    return labelOfItems(firstItemsOf(list));
  };
  void describeInTurn(picker, rows, describe, () => isOver);
  const { spec } = await call.ask(() =>
    untilAccepted(picker).finally(() => {
      isOver = true;
      picker.dispose();
    }),
  );
  return spec!;
}

function titleOf({ order, descending, unique }: SortSpec): string {
  return ORDER_TITLES[order!] + (descending ? ", descending" : "") + (unique ? ", without duplicates" : "");
}
