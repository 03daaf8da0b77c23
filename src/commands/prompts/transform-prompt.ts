import type { Runner } from "../../core/work";
import type { Transform } from "../../operations/transform/steps";
import { ACTIONS } from "../../service/actions";
import { sortChoicesFor } from "../../service/arguments";
import { CASES } from "../../service/reports";
import { Call } from "../running/call";
import type { EditorTarget } from "../running/target";
import { pick } from "./ask";
import { askLive, refusalRow, type LivePrompt, type LiveRow } from "./live-prompt";
import { rowOfPlan, rowsOfChoices } from "./plan-rows";

const { transform: ACTION } = ACTIONS;
const STEPS = [
  { label: "Replace…", description: "text, or a /pattern/", name: "replacement" },
  { label: "Change Case…", description: CASES.join(", "), name: "case" },
  { label: "Add a Prefix…", name: "prefix" },
  { label: "Add a Suffix…", name: "suffix" },
  { label: "Number…", description: "1. 2. 3.", name: "numberFrom" },
] as const;

/** Asks for one step of a transform. Each row shows its result, and members have one for their names and one for their values. */
export async function askTransform(call: Call, targets: readonly EditorTarget[], given: Transform): Promise<Transform> {
  const { name, label } = await pick(call, STEPS, { title: "Transform Items", matchOnDescription: true });
  const title = `Transform Items · ${label.replace("…", "")}`;
  const parts = partsOf(targets[0]!, given);
  const rowsOf = async (
    rowLabel: string,
    step: Transform,
    runner: Runner,
    some = parts,
  ): Promise<LiveRow<Transform>[]> => {
    const rows: LiveRow<Transform>[] = [];
    for (const part of some)
      rows.push(
        await rowOfPlan(
          [rowLabel, part.title].filter(Boolean).join(" · "),
          ACTION,
          targets,
          { ...given, ...part.args, ...step },
          runner,
        ),
      );
    return rows;
  };
  const ask = (placeholder: string, rowsFor: LivePrompt<Transform>["rowsFor"], more = {}): Promise<Transform> =>
    askLive(call, { title, placeholder, rowsFor, ...more });
  if (name === "case") {
    const choices = parts
      .slice(0, 2)
      .flatMap((part) => CASES.map((each) => ({ title: `${each} ${part.title}`, each, part })));
    return ask("The case", (typed, runner) =>
      rowsOfChoices(choices, typed, async ({ each, part }) => (await rowsOf(each, { case: each }, runner, [part]))[0]!),
    );
  }
  if (name === "numberFrom") {
    const rowsFor: LivePrompt<Transform>["rowsFor"] = async (typed, runner) =>
      /^\d{1,15}$/.test(typed)
        ? rowsOf(`From ${typed}`, { numberFrom: Number(typed) }, runner)
        : [refusalRow("Type the first number.")];
    return ask("The first number", rowsFor, { value: "1" });
  }
  if (name !== "replacement")
    return ask(`The ${name}`, async (typed, runner) => (typed === "" ? [] : rowsOf(typed, { [name]: typed }, runner)), {
      memory: { name },
    });
  const marked = async (typed: string, runner: Runner): Promise<LiveRow<Transform>[]> => {
    const sought = parsePattern(typed);
    return typed === ""
      ? []
      : rowsOf(typed, { ...sought, replacement: sought.regex ? "«$0»" : `«${sought.text}»` }, runner);
  };
  const sought = await ask("The text to replace. /pattern/ or /pattern/i is a regular expression.", marked, {
    memory: { name: "sought" },
  });
  const rowsFor: LivePrompt<Transform>["rowsFor"] = async (replacement, runner) => [
    await rowOfPlan(replacement || "With nothing", ACTION, targets, { ...sought, replacement }, runner),
  ];
  return ask(sought.regex ? "The replacement, in which $1 is the first group" : "The replacement", rowsFor, {
    memory: { name },
  });
}

/** What may be changed in each item, that at the cursor first. */
function partsOf(
  { list, picked: [item], cursor }: EditorTarget,
  { part, key }: Transform,
): { title: string; args: Transform }[] {
  const { items } = list.layout.syntax;
  if (items.kind === "members" && !part) {
    const both = [
      { title: "names", args: { part: "name" } },
      { title: "values", args: { part: "content" } },
    ] as const;
    const isOnContent = item !== undefined && cursor !== undefined && cursor > list.cell(item).tokenEnd;
    return isOnContent ? both.toReversed() : [...both];
  }
  const columns = items.kind === "rows" && !key && cursor === undefined ? sortChoicesFor(list).keys : [];
  return columns.length > 0
    ? columns.map(({ title, key: { column } }) => ({ title, args: { key: { column } } }))
    : [{ title: "", args: {} }];
}

/** Text, or `/pattern/` or `/pattern/i`. A backslash first makes a slash text. */
export function parsePattern(typed: string): { text?: string; regex?: string; ignoreCase?: true } {
  const [, regex, flags] = /^\/(.+)\/(i?)$/.exec(typed) ?? [];
  return regex === undefined
    ? { text: typed.replace(/^\\(?=[/\\])/, "") }
    : { regex, ...(flags === "i" && { ignoreCase: true }) };
}
