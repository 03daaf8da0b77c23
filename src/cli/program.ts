import { Command, Option } from "commander";
import { version as release } from "../../package.json";
import type { Checks } from "../operations/checks";
import { ACTIONS } from "../service/actions";
import { checkFiles, type CheckFlags } from "./commands/check";
import { editFile, showLists, type EditFlags } from "./commands/edit";
import { initProject } from "./commands/init";
import { runMergeDriver } from "./commands/merge";
import { resolveFiles } from "./commands/resolve";
import { suggestForFiles } from "./commands/suggest";
import { addFlags, parseNumber } from "./flags";
import { inert, write } from "./output";

const EXAMPLES = {
  init: ["init", "init --yes --merge-driver"],
  check: ["check --strict", "check --diff src package.json", "check --format github"],
  fix: ["fix", "fix dictionaries"],
  sort: [
    "sort --order natural words.txt",
    "sort --write --list /dependencies package.json",
    "sort --key-column town --stdin-filename a.csv < people.csv",
  ],
  dedupe: ["dedupe --ignore-case --write words.txt"],
  add: ["add cspell.json --list /words kubectl nginx", "add .gitignore -- -odd-name"],
  remove: ["remove cspell.json --list /words nginx"],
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
      `${examples([EXAMPLES.init[0]!, EXAMPLES.check[0]!, EXAMPLES.sort[1]!, EXAMPLES.add[0]!])}

Rules come from string-lists.json, and from stringLists.keepSorted in .vscode/settings.json.
The exit status is 0 when all is well, 1 when problems remain, and 2 after an error.`,
    );
  const define = (name: keyof typeof EXAMPLES, operands: string, description: string): Command =>
    program
      .command(`${name} ${operands}`.trim())
      .description(description)
      .option("--config <file>", "the string-lists.json, settings or .code-workspace file that has the rules")
      .option("--encoding <name>", "the encoding of files without a byte-order mark, such as windows1252")
      .addHelpText("after", examples(EXAMPLES[name]));
  const onOneList = (command: Command, checks: Checks): ((flags: EditFlags) => Record<string, unknown>) =>
    addFlags(
      command
        .option("--list <name>", "the list, by its name")
        .option("--line <n>", "the list, by one of its lines", parseNumber),
      checks,
    );

  define("init", "", "propose a string-lists.json for this repository")
    .option("-y, --yes", "write the rules that hold today, without asking")
    .option("--merge-driver", "have git merge lists by their items")
    .option("--all-files", "with --merge-driver: for every file, and not only for those that gain")
    .action(initProject);
  define("check", "[paths...]", "report kept-sorted lists that are out of order")
    .addOption(formatFlag("json", "github"))
    .option("--diff", "show the fix")
    .option("--strict", "fail on warnings too")
    .action((paths: string[], flags: CheckFlags) => checkFiles(paths, flags, false));
  define("fix", "[paths...]", "put kept-sorted lists in order")
    .addOption(formatFlag("json", "github"))
    .option("--strict", "fail on warnings too")
    .action((paths: string[], flags: CheckFlags) => checkFiles(paths, flags, true));
  for (const [name, description] of [
    ["sort", "print a file with a list sorted"],
    ["dedupe", "print a file without a list's duplicates"],
  ] as const) {
    const command = define(name, "[file]", description)
      .option("--write", "change the file in place")
      .option("--stdin-filename <path>", "the name that gives standard input its format and rules");
    const argsOf = onOneList(command, ACTIONS[name].checks);
    if (name === "sort")
      command.addOption(
        new Option("--ignore-case", "short for --order ignoreCase").conflicts("order").implies({ order: "ignoreCase" }),
      );
    command.action((path: string | undefined, flags: EditFlags) => editFile(name, path, flags, argsOf(flags)));
  }
  for (const [name, description] of [
    ["add", "add items to a list of a file"],
    ["remove", "remove items from a list of a file"],
  ] as const) {
    const command = define(name, "<file> <values...>", description);
    const { value: _value, values: _values, ...checks } = ACTIONS[name].checks;
    const argsOf = onOneList(command, checks);
    command.action((path: string, values: string[], flags: EditFlags) =>
      editFile(name, path, { ...flags, write: true }, { ...argsOf(flags), values }),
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
