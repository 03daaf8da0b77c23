import type { Runner } from "../../core/work";
import type { Action } from "../../engine/actions/action";
import type { Target } from "../../engine/targets";
import type { List } from "../../list/list";
import type { Checked, Checks } from "../../operations/checks";
import type { Sameness } from "../../operations/item-keys";
import { sortChoicesFor } from "../../service/arguments";
import { planAction } from "../../service/plan";
import { textAfter } from "../../service/previews";
import { counted } from "../../text/refusal";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { refusalRow, type LiveRow } from "./live-prompt";

/** The row for some arguments of an action: how many items they change, and how the result begins. */
export async function rowOfPlan<Shape extends Checks>(
  label: string,
  action: Action<Shape>,
  targets: readonly Target[],
  args: Checked<Shape>,
  runner: Runner,
): Promise<LiveRow<Checked<Shape>>> {
  const plan = await planAction(action, targets, args, runner);
  // Enter then leads to the buttons of the refusal.
  if (plan.refusal)
    return { ...refusalRow(plan.message, withoutIcons(label)), answer: plan.answers.size > 0 ? args : undefined };
  const { change, outcomes, target } = plan.changes[0]!;
  const count = outcomes.reduce((sum, outcome) => sum + (outcome.count ?? 0), 0);
  const said = [
    plan.isChanging ? `${counted(count, "item")} will ${outcomes[0]!.rewrite?.removed ? "go" : "change"}` : "No change",
    outcomes[0]!.remark,
  ];
  const detail =
    plan.isChanging && !outcomes[0]!.rewrite?.removed
      ? withoutIcons(asLabel(textAfter(target.model.file.text, change.edits)))
      : undefined;
  return {
    label: withoutIcons(label),
    description: withoutIcons(said.filter(Boolean).join(" · ")),
    detail,
    answer: args,
  };
}

/** The ways to tell whether two items of a list are the same, the plainest first. */
export function samenessChoicesFor(list: List): { title: string; args: Sameness }[] {
  const parts = [
    { title: "The whole item", key: undefined },
    ...sortChoicesFor(list).keys.map(({ title, key }) => ({ title: `By ${asLabel(title)}`, key })),
  ];
  return [false, true].flatMap((ignoreCase) =>
    parts.map(({ title, key }) => ({
      title: title + (ignoreCase ? ", ignoring case" : ""),
      args: { ...(key && { key }), ...(ignoreCase && { ignoreCase }) },
    })),
  );
}

/** The rows for those of some choices whose titles hold the typed text. */
export async function rowsOfChoices<Choice extends { readonly title: string }, T>(
  choices: readonly Choice[],
  typed: string,
  rowOf: (choice: Choice) => Promise<LiveRow<T>>,
): Promise<LiveRow<T>[]> {
  const rows: LiveRow<T>[] = [];
  for (const choice of choices.filter(({ title }) => title.toLowerCase().includes(typed.toLowerCase())))
    rows.push(await rowOf(choice));
  return rows.length > 0 ? rows : [refusalRow("There is no such choice.")];
}
