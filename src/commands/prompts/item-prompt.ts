import type { Runner } from "../../core/work";
import type { Action } from "../../engine/actions/action";
import type { Target } from "../../engine/targets";
import type { Input } from "../../list/readings/input";
import type { Spot } from "../../list/readings/reading";
import type { Checked, Checks } from "../../operations/checks";
import { placeOf, readingsFitting } from "../../service/actions";
import { planAction, type Plan } from "../../service/plan";
import { previewOfItem } from "../../service/previews";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { Call } from "../running/call";
import type { EditorTarget } from "../running/target";
import { askLive, refusalRow, type LiveRow } from "./live-prompt";

export interface ItemRequest<Shape extends Checks> {
  readonly action: Action<Shape>;
  readonly targets: readonly EditorTarget[];
  /** All but the text. */
  readonly args: Checked<Shape>;
  readonly spot: Spot;
  /** The type of the text, and for Edit the text to begin with. */
  readonly input: Input;
}

type Typed = Partial<Record<Input["type"], string>> & Pick<Target, "reading">;

const PART_NAMES: Partial<Record<Input["type"], string>> = {
  name: "the name",
  content: "the value",
  source: "as it is written",
};

/** Text that was accepted, and then not written because the file had changed. The same prompt begins with it again. */
let unwritten: { readonly key: string; readonly text: string } | undefined;

/** The prompt of Add, Insert and Edit. Each row is a reading of the text, and shows the line that it would write. */
export async function askItem<Shape extends Checks>(call: Call, request: ItemRequest<Shape>): Promise<Typed> {
  const { action, targets, spot, input } = request;
  const { list, item, isEdit } = spot;
  const { document, version } = targets[0]!.snapshot;
  const name = action.listing.title.replace("…", "");
  const key = JSON.stringify([name, document.uri.toString(), input]);
  const value = unwritten?.key === key ? unwritten.text : input.text;
  unwritten = undefined;
  const typed = await askLive<Typed>(call, {
    title: withoutIcons([name, placeOf([list]), PART_NAMES[input.type]].filter(Boolean).join(" · ")),
    placeholder:
      item < 0
        ? "The first item"
        : isEdit
          ? ""
          : `Like ${asLabel(list.isString(item) && list.layout.syntax.items.kind === "values" && list.layout.syntax.shape !== "bullets" ? list.values.item(item) : list.body(item))}`,
    value,
    rowsFor: (text, runner, showFirst) => rowsFor(request, text, runner, showFirst),
  });
  if (document.version !== version) unwritten = { key, text: typed[input.type]! };
  return typed;
}

async function rowsFor<Shape extends Checks>(
  { action, targets, args, spot, input: { type } }: ItemRequest<Shape>,
  text: string,
  runner: Runner,
  showFirst?: (rows: readonly LiveRow<Typed>[]) => Promise<void>,
): Promise<LiveRow<Typed>[]> {
  if (text === "" && !spot.isEdit) return [];
  const rows: LiveRow<Typed>[] = [];
  const readings = type === "value" ? readingsFitting(text, spot) : [undefined];
  for (const reading of readings) {
    // Each reading costs a parse, and the likeliest need not wait for the others.
    if (rows.length === 1 && rows[0]!.answer) await showFirst?.(rows);
    const read: Target[] = targets.map((target) => ({ ...target, reading }));
    const plan = await planAction(action, read, { ...args, [type]: text }, runner);
    // One that was only offered is not worth a refusal.
    if (reading === undefined || !plan.refusal) rows.push(rowOf(plan, { [type]: text, reading }, readings.length > 1));
  }
  return rows.toSorted((a, b) => Number(a.answer === undefined) - Number(b.answer === undefined));
}

function rowOf(plan: Plan, answer: Typed, hasRivals: boolean): LiveRow<Typed> {
  // Enter then leads to the buttons of the refusal.
  if (plan.refusal) return { ...refusalRow(plan.message), answer: plan.answers.size > 0 ? answer : undefined };
  const preview = previewOfItem(plan);
  if (!preview) return { label: `$(info) ${withoutIcons(plan.message)}`, answer };
  return {
    label: withoutIcons(asLabel(preview.text)),
    description: withoutIcons([hasRivals && answer.reading, asLabel(preview.place)].filter(Boolean).join(" · ")),
    detail: preview.warning && `$(warning) ${withoutIcons(preview.warning)}`,
    answer,
  };
}
