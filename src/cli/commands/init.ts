import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { PRESETS } from "../../rules/presets";
import type { WrittenRule } from "../../rules/rules";
import { TEAM_FILE } from "../../rules/settings";
import { holdsToday, type Proposal } from "../../rules/suggest/survey";
import { ruleText, withRulesAdded } from "../../rules/team-file-edits";
import { counted, Refusal, someOf } from "../../text/refusal";
import { setUpDriver } from "../driver-setup";
import { repositoryRootOf } from "../git";
import type { CommonFlags } from "../open";
import { inert, note, paint, print, Status } from "../output";
import { addToTeamFile, surveyFiles } from "./suggest";

export interface InitFlags extends CommonFlags {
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
  const path = resolve(TEAM_FILE);
  const root = repositoryRootOf(process.cwd());
  if (flags.mergeDriver) {
    if (root === undefined) throw new Refusal("A merge driver needs a git repository, and this folder is in none.");
    await setUpDriver(root);
    print("git now merges lists by their items. Commit .gitattributes.");
    if (existsSync(path)) return;
  }
  const isAsking = !flags.yes && process.stdin.isTTY && process.stdout.isTTY;
  if (existsSync(path) && !isAsking)
    throw new Refusal(
      `${TEAM_FILE} is there already, and was left as it is. "string-lists suggest --write" adds to it.`,
    );
  const proposals = await surveyFiles([], flags, process.cwd());
  if (process.exitCode === Status.Failed) throw new Refusal(`${TEAM_FILE} was not written.`);
  const holding = proposals.filter(holdsToday).map(({ rule }) => rule);
  if (!isAsking && !flags.yes) {
    for (const line of withRulesAdded("", holding).trimEnd().split("\n")) print(inert(line));
    return note(`Nothing was written. Give --yes to write this to ${TEAM_FILE}.`);
  }

  let hasDriver = flags.mergeDriver === true;
  if (isAsking) {
    await withQuestions(async (ask) => {
      const { rules, needsFix } = await choose(proposals, ask);
      const isNew = !existsSync(path);
      if (await ask(`${isNew ? "Write" : "Add"} ${counted(rules.length, "rule")} to ${TEAM_FILE}?`, isNew)) {
        await write(path, rules);
        if (needsFix) print('Run "string-lists fix" to put the rest in order.');
      }
      if (root === undefined || hasDriver) return;
      hasDriver = await ask("Have git merge lists by their items? That changes .gitattributes and .git/config.", true);
      if (hasDriver) await setUpDriver(root);
    });
  } else {
    for (const proposal of proposals.filter(holdsToday)) describe(proposal);
    await write(path, holding);
  }
  print(NEXT_STEPS);
  if (root !== undefined && !hasDriver) print(DRIVER_STEP);
}

async function write(path: string, rules: readonly WrittenRule[]): Promise<void> {
  await addToTeamFile(path, rules);
  print(`${paint("green", "Wrote")} ${counted(rules.length, "rule")} to ${TEAM_FILE}.`);
}

function describe({ rule, fileCount, itemCount, strays = [] }: Proposal): void {
  const extent = [counted(fileCount, "file"), ...(itemCount ? [counted(itemCount, "item")] : [])].join(", ");
  const rest = strays.length > 0 ? `; not quite in ${someOf(strays)}` : "";
  print(
    `${inert(rule.preset ? PRESETS[rule.preset].description : ruleText(rule))} ${paint("dim", inert(`(${extent}${rest})`))}`,
  );
}

async function choose(proposals: readonly Proposal[], ask: Ask): Promise<{ rules: WrittenRule[]; needsFix: boolean }> {
  const rules: WrittenRule[] = [];
  let needsFix = false;
  for (const proposal of proposals) {
    describe(proposal);
    const { rule, wholeRule, strays = [] } = proposal;
    if (!(await ask("  Keep this sorted?", true))) continue;
    const takesStrays =
      strays.length > 0 && (!holdsToday(proposal) || (await ask("  Also where it is not quite, after a fix?", true)));
    needsFix ||= takesStrays;
    rules.push(takesStrays ? wholeRule! : rule);
  }
  return { rules, needsFix };
}

async function withQuestions(converse: (ask: Ask) => Promise<void>): Promise<void> {
  const { createInterface } = await import("node:readline");
  const reader = createInterface({ input: process.stdin, terminal: false });
  const answers = reader[Symbol.asyncIterator]();
  try {
    await converse(async (question, usual) => {
      process.stdout.write(`${question} ${usual ? "[Y/n]" : "[y/N]"} `);
      const answer = await answers.next();
      return !answer.done && (answer.value.trim() === "" ? usual : /^\s*y/i.test(answer.value));
    });
  } finally {
    reader.close();
  }
}
