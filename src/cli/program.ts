import { Command, Option } from "commander";
import { version as release } from "../../package.json";
import { ACTIONS } from "../engine/actions/table";
import type { Checks } from "../operations/checks";
import { checkFiles, type CheckFlags } from "./commands/check";
import { editFile, showLists, type EditFlags } from "./commands/edit";
import { runMergeDriver } from "./commands/merge";
import { suggestForFiles } from "./commands/suggest";
import { addFlags, parseNumber } from "./flags";
import { inert } from "./output";

const EXAMPLES = {
  check: ["check", "check --diff src package.json", "check --format github"],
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
  suggest: ["suggest"],
  merge: ["merge --marker-size %L -- %O %A %B %P"],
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
    .configureOutput({ outputError: (message, write) => write(message.split("\n").map(inert).join("\n")) })
    .addHelpText(
      "after",
      `${examples([EXAMPLES.check[0]!, EXAMPLES.sort[1]!, EXAMPLES.add[0]!])}

Rules come from stringLists.keepSorted in .vscode/settings.json.
The exit status is 0 when all is well, 1 when problems remain, and 2 after an error.`,
    );
  const define = (name: keyof typeof EXAMPLES, operands: string, description: string): Command =>
    program
      .command(`${name} ${operands}`)
      .description(description)
      .option("--config <file>", "the settings or .code-workspace file that has the rules")
      .option("--encoding <name>", "the encoding of files without a byte-order mark, such as windows1252")
      .addHelpText("after", examples(EXAMPLES[name]));
  const onOneList = (command: Command, checks: Checks): ((flags: EditFlags) => Record<string, unknown>) =>
    addFlags(
      command
        .option("--list <name>", "the list, by its name")
        .option("--line <n>", "the list, by one of its lines", parseNumber),
      checks,
    );

  define("check", "[paths...]", "report kept-sorted lists that are out of order")
    .addOption(formatFlag("json", "github"))
    .option("--diff", "show the fix")
    .action((paths: string[], flags: CheckFlags) => checkFiles(paths, flags, false));
  define("fix", "[paths...]", "put kept-sorted lists in order")
    .addOption(formatFlag("json", "github"))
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
  define("suggest", "[paths...]", "print rules for lists that are in order already").action(suggestForFiles);
  define("merge", "<base> <ours> <theirs> [path]", "merge kept-sorted lists, as a git merge driver")
    .option("--marker-size <n>", "the length of conflict markers", parseNumber)
    .action(runMergeDriver);
  return program;
}
