import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { WrittenRule } from "../../rules/rules";
import type { Proposal } from "../../rules/suggest/survey";
import type { AnyRule } from "../../rules/team-file-edits";
import { PRESETS, TEAM_FILE } from "../../service/settings";
import { holdsToday, ruleText, withRulesAdded } from "../../service/suggestions";
import { counted, Refusal, someOf } from "../../text/refusal";
import { setUpDriver, type DriverFlags } from "../driver/set-up";
import { repositoryRootOf } from "../git";
import type { CommonFlags } from "../open";
import { inert, note, paint, print, Status, write } from "../output";
import { filesWithProblems } from "./check";
import { describeStep, noteEasedSteps, tryStep, type TriedStep } from "./init-steps";
import { addToTeamFile, surveyFiles } from "./suggest";

export interface InitFlags extends DriverFlags {
  readonly yes?: boolean;
  readonly mergeDriver?: boolean;
}

/** Asks a question of yes or no. Enter gives `usual`, and the end of the input is a no. */
type Ask = (question: string, usual: boolean) => Promise<boolean>;

const NEXT_STEPS = `
In CI:
  node_modules/.bin/string-lists check --strict
In .pre-commit-config.yaml, under a repo that has this program:
  hooks: [{ id: string-lists }]`;
const DRIVER_STEP = `To have git merge lists by their items, in each clone:
  node_modules/.bin/string-lists init --merge-driver`;

/** Proposes a `string-lists.json` for the current folder, and writes it on a yes. */
export async function initProject(flags: InitFlags): Promise<void> {
  const root = repositoryRootOf(process.cwd());
  if (flags.allFiles && !flags.mergeDriver) throw new Refusal("--all-files goes with --merge-driver.");
  if (flags.mergeDriver && root === undefined)
    throw new Refusal("A merge driver needs a git repository, and this folder is in none.");
  if (flags.mergeDriver && hasTeamFile()) return setUpDriver(root!, flags);
  const isAsking = !flags.yes && process.stdin.isTTY && process.stdout.isTTY;
  if (hasTeamFile() && !isAsking)
    throw new Refusal(
      `${TEAM_FILE} is there already, and was left as it is. "string-lists suggest --write" adds to it.`,
    );
  const survey = await surveyFiles([], flags, process.cwd());
  const proposals = survey.proposals();
  const steps: TriedStep[] = [];
  for (const step of survey.stepProposals()) steps.push(await tryStep(step, flags));
  if (process.exitCode === Status.Failed) throw new Refusal(`${TEAM_FILE} was not written.`);
  const holding = proposals.filter(holdsToday);
  const unasked = [...holding.map(({ rule }) => rule), ...steps.flatMap((step) => step.holding ?? [])];
  let wantsDriver = flags.mergeDriver === true;
  if (isAsking) {
    await withQuestions(async (ask) => {
      const rules: AnyRule[] = await choose(proposals, ask);
      for (const step of steps) {
        describeStep(step);
        if (await ask("  Keep these in step?", true)) rules.push(step.rule);
      }
      const isNew = !hasTeamFile();
      if (await ask(`${isNew ? "Write" : "Add"} ${counted(rules.length, "rule")} to ${TEAM_FILE}?`, isNew))
        await writeRules(rules, flags);
      if (root !== undefined)
        wantsDriver ||= await ask(
          "Have git merge lists by their items? That changes .gitattributes and .git/config.",
          true,
        );
    });
  } else if (flags.yes) {
    for (const proposal of holding) describe(proposal);
    for (const step of steps) describeStep(step);
    await writeRules(unasked, flags);
  } else {
    for (const line of withRulesAdded("", unasked).trimEnd().split("\n")) print(inert(line));
    note(`No rule was written. Give --yes to write this to ${TEAM_FILE}.`);
  }
  if (!isAsking) noteEasedSteps(steps);
  // The driver is for the files of the rules too, so it comes after them.
  if (wantsDriver) await setUpDriver(root!, flags);
  if (!isAsking && !flags.yes) return;
  print(NEXT_STEPS);
  if (root !== undefined && !wantsDriver) print(DRIVER_STEP);
}

/** An empty one holds nothing that could be lost. */
function hasTeamFile(): boolean {
  return (statSync(TEAM_FILE, { throwIfNoEntry: false })?.size ?? 0) > 0;
}

async function writeRules(rules: readonly AnyRule[], flags: CommonFlags): Promise<void> {
  await addToTeamFile(resolve(TEAM_FILE), rules);
  print(`${paint("green", "Wrote")} ${counted(rules.length, "rule")} to ${TEAM_FILE}.`);
  const failing = await filesWithProblems(flags);
  const advice = rules.some((rule) => "like" in rule)
    ? 'It names what is missing or extra. Give such a rule "fill" or "allow", and run "string-lists fix".'
    : 'Run "string-lists fix" to put the rest in order.';
  if (failing.length > 0)
    print(inert(`"string-lists check" does not pass yet, because of ${someOf(failing)}. ${advice}`));
}

function describe({ rule, fileCount, itemCount, strays = [] }: Proposal): void {
  const extent = [counted(fileCount, "file"), ...(itemCount ? [counted(itemCount, "item")] : [])].join(", ");
  const rest = strays.length > 0 ? `; not quite in ${someOf(strays)}, which it leaves out` : "";
  print(
    `${inert(rule.preset ? PRESETS.get(rule.preset)!.description : ruleText(rule))} ${paint("dim", inert(`(${extent}${rest})`))}`,
  );
}

async function choose(proposals: readonly Proposal[], ask: Ask): Promise<WrittenRule[]> {
  const rules: WrittenRule[] = [];
  for (const proposal of proposals) {
    describe(proposal);
    const { rule, wholeRule, strays = [] } = proposal;
    if (!(await ask("  Keep this sorted?", true))) continue;
    const takesStrays =
      strays.length > 0 && (!holdsToday(proposal) || (await ask("  Also where it is not quite, after a fix?", true)));

    rules.push(takesStrays ? wholeRule! : rule);
  }
  return rules;
}

async function withQuestions(converse: (ask: Ask) => Promise<void>): Promise<void> {
  const { createInterface } = await import("node:readline");
  const reader = createInterface({ input: process.stdin, terminal: false });
  const answers = reader[Symbol.asyncIterator]();
  try {
    await converse(async (question, usual) => {
      write(`${question} ${usual ? "[Y/n]" : "[y/N]"} `);
      const answer = await answers.next();
      return !answer.done && (answer.value.trim() === "" ? usual : /^\s*y/i.test(answer.value));
    });
  } finally {
    reader.close();
  }
}
