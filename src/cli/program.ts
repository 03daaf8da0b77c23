import { Command, Option } from "commander";
import { version as release } from "../../package.json";
import type { ProgramListing } from "../engine/actions/listing";
import type { ActionId } from "../engine/actions/table";
import type { Checks } from "../operations/checks";
import { ACTIONS } from "../service/actions";
import { SAMENESS_CHECKS } from "../service/reports";
import { checkFiles, type CheckFlags } from "./commands/check";
import { editFile, showLists, type EditFlags } from "./commands/edit";
import { initProject } from "./commands/init";
import { runMergeDriver } from "./commands/merge";
import { resolveFiles } from "./commands/resolve";
import { suggestForFiles } from "./commands/suggest";
import { addFlags, kebabCase, parseNumber } from "./flags";
import { inert, write } from "./output";

const EXAMPLES = {
  init: ["init", "init --yes --merge-driver"],
  check: ["check --strict", "check --diff src package.json", "check --format github"],
  fix: ["fix", "fix dictionaries", "fix --stdin-filename package.json < package.json"],
  lists: ["lists package.json"],
  suggest: ["suggest", "suggest --write"],
  merge: ["merge --marker-size %L -- %O %A %B %P"],
  resolve: ["resolve", "resolve package.json"],
};

const examples = (calls: readonly string[]): string =>
  `\nExamples:\n${calls.map((call) => `  string-lists ${call}`).join("\n")}`;
const formatFlag = (...formats: string[]): Option =>
  new Option("--format <format>", "how to report").choices(["text", ...formats]).default("text");

export function createProgram(): Command {
  const program = new Command("string-lists")
    .description("Sorts, dedupes and edits lists in text, data and code, and checks those that are kept sorted.")
    .version(release)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => write(text),
      outputError: (message, writeError) => writeError(message.split("\n").map(inert).join("\n")),
    })
    .addHelpText(
      "after",
      `${examples([EXAMPLES.init[0]!, EXAMPLES.check[0]!, ...[ACTIONS.sort, ACTIONS.add].map(({ program }) => program!.examples![0]!)])}

Rules come from string-lists.json, and from stringLists.keepSorted in .vscode/settings.json.
The exit status is 0 when all is well, 1 when problems remain or lists differ, and 2 after an error.`,
    );
  const define = (
    name: string,
    operands: string,
    description: string,
    calls: readonly string[] = EXAMPLES[name as keyof typeof EXAMPLES],
  ): Command =>
    program
      .command(`${name} ${operands}`.trim())
      .description(description)
      .option("--config <file>", "the string-lists.json, settings or .code-workspace file that has the rules")
      .option("--encoding <name>", "the encoding of files without a byte-order mark, such as windows1252")
      .addHelpText("after", examples(calls));

  define("init", "", "propose a string-lists.json for this repository")
    .option("-y, --yes", "write the rules that hold today, without asking")
    .option("--merge-driver", "have git merge lists by their items")
    .option("--all-files", "with --merge-driver: for every file, and not only for those that gain")
    .action(initProject);
  define("check", "[paths...]", "report kept lists that are out of order or out of step")
    .option("--stdin-filename <path>", "check standard input by the rules of this path")
    .addOption(formatFlag("json", "github"))
    .option("--diff", "show the fix")
    .option("--strict", "fail on warnings too")
    .action((paths: string[], flags: CheckFlags) => checkFiles(paths, flags, false));
  define("fix", "[paths...]", "put kept lists in order, and fill those that follow another")
    .option("--stdin-filename <path>", "print standard input, fixed by the rules of this path")
    .addOption(formatFlag("json", "github"))
    .option("--strict", "fail on warnings too")
    .action((paths: string[], flags: CheckFlags) => checkFiles(paths, flags, true));
  for (const id of Object.keys(ACTIONS) as ActionId[]) {
    const listing = ACTIONS[id].program;
    if (!listing) continue;
    const operands = listing.takesValues ? "<file> <values...>" : "[file]";
    wireAction(
      define(kebabCase(id), operands, listing.summary, listing.examples ?? [`${kebabCase(id)} words.txt`]),
      id,
      listing,
    );
  }
  define("lists", "<file>", "show the lists of a file").addOption(formatFlag("json")).action(showLists);
  define("suggest", "[paths...]", "print rules for lists that are in order already")
    .option("--write", "also add them to string-lists.json")
    .action(suggestForFiles);
  define("merge", "<base> <ours> <theirs> [path]", "merge lists by their items, as a git merge driver")
    .option("--marker-size <n>", "the length of conflict markers", parseNumber)
    .option(
      "-L, --label <label>",
      "the label of our side; repeat for the base and theirs",
      (label, earlier: string[] = []) => [...earlier, label],
    )
    .option("--diff-algorithm <name>", "passed on to git merge-file")
    .option("--conflict-status <n>", "the exit status after a conflict, in place of 1", parseNumber)
    .action(runMergeDriver);
  define("resolve", "[files...]", "do the same for files that are in conflict already").action(resolveFiles);
  return program;
}

/** Gives the command of an action its flags, and what it does. */
function wireAction(command: Command, id: ActionId, { takesValues }: ProgramListing): void {
  const { with: other, ...own }: Checks = ACTIONS[id].checks;
  const all = other ? { ...own, withKey: SAMENESS_CHECKS.key } : own;
  if (other)
    command
      .option("--with <file>", "the file of the other list")
      .option("--with-list <name>", "the other list, by its name");
  if (id === "compare") command.addOption(formatFlag("json"));
  const { value: _value, values: _values, source: _source, ...besideValues } = all;
  command
    .option("--list <name>", "the list, by its name")
    .option("--line <n>", "the list, by one of its lines", parseNumber);
  const argsOf = addFlags(command, takesValues ? besideValues : all);
  if (takesValues) {
    command.action((path: string, values: string[], flags: EditFlags) =>
      editFile(id, path, { ...flags, write: true }, { ...argsOf(flags), values }),
    );
    return;
  }
  if (!ACTIONS[id].report) command.option("--write", "change the file in place");
  command.option("--stdin-filename <path>", "the name that gives standard input its format and rules");
  if (id === "sort")
    command.addOption(
      new Option("--ignore-case", "short for --order ignoreCase").conflicts("order").implies({ order: "ignoreCase" }),
    );
  command.action((path: string | undefined, flags: EditFlags) => editFile(id, path, flags, argsOf(flags)));
}
