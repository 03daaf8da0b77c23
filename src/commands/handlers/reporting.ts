import * as vscode from "vscode";
import type { Runner } from "../../core/work";
import type { Action } from "../../engine/actions/action";
import type { Target } from "../../engine/targets";
import type { Checked, Checks } from "../../operations/checks";
import { ACTIONS } from "../../service/actions";
import { oneOf, sortChoicesFor } from "../../service/arguments";
import { reportOn } from "../../service/plan";
import { COPY_FORMATS, copyText, FORM_EXAMPLES, KINDS } from "../../service/reports";
import { counted, grouped, unlessRefused } from "../../text/refusal";
import { labelOfItems, showStatus, withoutIcons } from "../../workspace/messages";
import { showUntitled } from "../../workspace/untitled";
import { pick } from "../prompts/ask";
import { askLive, refusalRow, type LiveRow } from "../prompts/live-prompt";
import { Call, command, UNCHANGED, type Command, type Result } from "../running/call";
import { targetsOf, type EditorTarget } from "../running/target";

/** Opens what an action has to tell in a new editor. */
export async function runReport<Shape extends Checks>(
  call: Call,
  action: Action<Shape>,
  targets: readonly Target[],
  args: Checked<Shape>,
): Promise<Result> {
  const { text } = (await reportOn(action, targets, args, call.task))!;
  if (text === "") showStatus("Nothing was found");
  else await showUntitled(text);
  return UNCHANGED;
}

export function reportCommand<Shape extends Checks>(action: Action<Shape>): Command {
  return command(action.checks, async (call, args) =>
    runReport(call, action, await targetsOf(call, action.choice(args, false)), args),
  );
}

type Extraction = Checked<typeof ACTIONS.extract.checks>;

export const extractCommand = command(ACTIONS.extract.checks, async (call, given) => {
  const targetsFor = (args: Extraction): Promise<EditorTarget[]> =>
    targetsOf(call, ACTIONS.extract.choice(args, false));
  if ((given.regex ?? given.kind ?? given.key) !== undefined)
    return runReport(call, ACTIONS.extract, await targetsFor(given), given);
  const [texts, lists] = [await targetsFor({}), (await unlessRefused(() => targetsFor({ key: {} }))) ?? []];
  const keys = lists.length > 0 ? sortChoicesFor(lists[0]!.list).keys : [];
  const rowOf = async (title: string, args: Extraction, runner: Runner): Promise<LiveRow<Extraction>[]> => {
    const lines = (await reportOn(ACTIONS.extract, args.key ? lists : texts, args, runner))!.text
      .split("\n")
      .slice(0, -1);
    const detail = withoutIcons(labelOfItems({ values: lines.slice(0, 5), hasMore: lines.length > 5 }));
    const row = { label: withoutIcons(title), description: grouped(lines.length), detail, answer: args };
    const distinct = new Set(lines).size;
    const unique = {
      ...row,
      label: `${row.label}, each once`,
      description: grouped(distinct),
      answer: { ...args, unique: true },
    };
    return lines.length === 0 ? [] : distinct < lines.length ? [row, unique] : [row];
  };
  const named = [
    ...keys.map(({ title, key }) => ({ title, args: { key } })),
    ...KINDS.map((kind) => ({ title: kind, args: { kind } })),
  ];
  const args = await askLive<Extraction>(call, {
    title: "Extract",
    placeholder: "Choose what to extract, or type a regular expression",
    memory: { name: "extract", textOf: ({ regex }) => regex },
    async rowsFor(typed, runner) {
      const rows: LiveRow<Extraction>[] = [];
      for (const { title, args } of named.filter(({ title }) => title.toLowerCase().startsWith(typed.toLowerCase())))
        rows.push(...(await rowOf(title, { ...given, ...args }, runner)));
      if (typed !== "") rows.push(...(await rowOf(`Matches of ${typed}`, { ...given, regex: typed }, runner)));
      return rows.length > 0 ? rows : [refusalRow("Nothing matches.")];
    },
  });
  return runReport(call, ACTIONS.extract, args.key ? lists : texts, args);
});

export const copyAs = command({ format: oneOf(COPY_FORMATS) }, async (call, args) => {
  const targets = await targetsOf(call);
  const choices = COPY_FORMATS.map((label) => ({ label, description: FORM_EXAMPLES[label] }));
  const form = args.format ?? (await pick(call, choices, { title: "Copy As" })).label;
  const lists = targets.map(({ list }) => list);
  await vscode.env.clipboard.writeText(await copyText(form, lists, targets[0]!.model.file.profile.format));
  showStatus(
    `Copied ${counted(
      lists.reduce((sum, { count }) => sum + count, 0),
      "item",
    )} as ${form}`,
  );
  return UNCHANGED;
});
