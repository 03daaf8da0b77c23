import { groupBy } from "../../core/groups";
import { type Runner } from "../../core/work";
import type { Checked } from "../../operations/checks";
import { ACTIONS, FILTER, REMOVE, removeAt, REMOVED } from "../../service/actions";
import { planAction } from "../../service/plan";
import { firstItemsOf } from "../../service/previews";
import { counted, grouped } from "../../text/refusal";
import { labelOfItems, withoutIcons } from "../../workspace/messages";
import { pick } from "../prompts/ask";
import { pickItem } from "../prompts/item-picker";
import { askLive, refusalRow, type LiveRow } from "../prompts/live-prompt";
import { rowOfPlan, rowsOfChoices, samenessChoicesFor } from "../prompts/plan-rows";
import { parsePattern } from "../prompts/transform-prompt";
import { actionCommand, runAction, runJob } from "../running/apply";
import { command, type Call } from "../running/call";
import { soleTargetOf, targetsOf, type EditorTarget } from "../running/target";
import { runReport } from "./reporting";

export const removeCommand = command(REMOVE.checks, async (call, args) => {
  if (args.value !== undefined || args.values) return runAction(call, REMOVE, args);
  const target = await soleTargetOf(call);
  const { list, snapshot } = target;
  const { hit } = await pickItem(call, [{ uri: snapshot.document.uri, list }], { title: "Remove Item" });
  return runJob(call, { targets: [target], operation: () => removeAt(list, hit!.index, 1) }, { wording: REMOVED });
});

export const filterCommand = actionCommand(FILTER, async (call, targets, args) =>
  (args.text ?? args.regex) === undefined ? askFilter(call, targets, args) : args,
);

type FilterArguments = Checked<typeof FILTER.checks>;

/** A pattern as `parsePattern` takes it, after a `!` to invert. A backslash first makes the rest text. */
function parseFilter(typed: string, given: FilterArguments): FilterArguments {
  if (/^\\[!/\\]/.test(typed)) return { ...given, text: typed.slice(1) };
  return {
    ...given,
    invert: typed.startsWith("!") !== (given.invert ?? false),
    ...parsePattern(typed.replace(/^!/, "")),
  };
}

/** Each way to compare the items is a row, with the number that it keeps. */
function askFilter(call: Call, targets: readonly EditorTarget[], given: FilterArguments): Promise<FilterArguments> {
  const total = targets.reduce((sum, { list }) => sum + list.count, 0);
  const choices = samenessChoicesFor(targets[0]!.list);
  const rowOf = async (title: string, answer: FilterArguments, runner: Runner): Promise<LiveRow<FilterArguments>> => {
    const plan = await planAction(FILTER, targets, answer, runner);
    if (plan.refusal) return refusalRow(plan.message);
    const { outcomes } = plan.changes[0]!;
    const kept = total - outcomes.reduce((sum, { count = 0 }) => sum + count, 0);
    const detail = withoutIcons(labelOfItems(firstItemsOf(outcomes[0]!.list, outcomes[0]!.rewrite)));
    return {
      label: `Keeps ${counted(kept, "item")} of ${grouped(total)}`,
      description: withoutIcons(title),
      detail,
      answer,
    };
  };
  return askLive(call, {
    title: "Filter",
    placeholder: "Keep the items that hold this. /pattern/ is a regular expression; a leading ! inverts.",
    memory: { name: "filter" },
    async rowsFor(typed, runner) {
      const rows: LiveRow<FilterArguments>[] = [];
      for (const { title, args } of typed === "" ? [] : choices) {
        rows.push(await rowOf(title, { ...args, ...parseFilter(typed, given) }, runner));
        if (rows[0]!.answer === undefined) break;
      }
      // A way that keeps the same as a plainer one is no choice.
      return [...groupBy(rows, ({ label, detail }) => label + detail).values()].map(([first]) => first!);
    },
  });
}

const ON_REPEATS = [ACTIONS.dedupe, ACTIONS.keepDuplicates, ACTIONS.keepUnique, ACTIONS.count].map((action) => ({
  label: action.listing.title,
  action,
}));

/** Asks what makes two items the same, and then what to do with them. */
export const dedupeBy = command({}, async (call) => {
  const targets = await targetsOf(call, ACTIONS.dedupe.choice({}, false));
  const choices = samenessChoicesFor(targets[0]!.list);
  const args = await askLive(call, {
    title: "Remove Duplicates By",
    placeholder: "What makes two items the same",
    rowsFor: (typed, runner) =>
      rowsOfChoices(choices, typed, (choice) => rowOfPlan(choice.title, ACTIONS.dedupe, targets, choice.args, runner)),
  });
  const { action } = await pick(call, ON_REPEATS, { title: "Remove Duplicates By", placeHolder: "What to do" });
  if (action.report) return runReport(call, action, targets, args);
  return runJob(call, { targets, operation: (target, runner) => action.operate(target, args, runner) }, action);
});
