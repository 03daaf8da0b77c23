import { InvalidArgumentError, Option, type Command } from "commander";
import type { ActionId } from "../engine/actions/table";
import type { Check, Checks } from "../operations/checks";
import type { SortKey } from "../operations/sort-key";
import { ACTIONS } from "../service/actions";
import { Refusal } from "../text/refusal";

type Args = Record<string, unknown>;
type ArgumentName =
  { [Id in ActionId]: keyof (typeof ACTIONS)[Id]["checks"] }[ActionId] | `key-${keyof SortKey}` | "force";

/** An argument without a line here has the help of its command alone. */
const HELP: Readonly<Partial<Record<ArgumentName, string>>> = {
  value: "the item",
  source: "the item, as it stands in the file",
  name: "the item's new name",
  content: "the member's new value",
  index: "the item's place, from 0",
  count: "how many items",
  caseSensitive: "heed case",
  fromEnd: "find the last match",
  text: "plain text",
  regex: "an RE2 pattern",
  invert: "keep the others",
  replacement: "what replaces each match; with --regex, $1 is a group",
  case: "the new case",
  prefix: "text to put before each item",
  suffix: "text to put after each item",
  numberFrom: "number the items from this on",
  part: "of members: their names or their values",
  to: "the new form",
  quote: "quote numbers too",
  kind: "what to find",
  separator: "what divides the items",
  order: "the order",
  descending: "reverse the order",
  unique: "also remove duplicates",
  locale: "the language tag of the locale order, and of the names of months",
  dates: "how to read a date such as 03/01/2025",
  sections: "sort between blank lines",
  group: "keep indented lines with the line above",
  "key-regex": "compare the first group of an RE2 pattern",
  "key-column": "compare a column: a number from 1, or a header's name",
  "key-separator": "what divides the columns of lines",
  "key-property": "compare a property; dots go deeper",
  "key-fromCharacter": "compare from this character on, counted from 0",
  deep: "also sort the mappings inside",
  header: "the first row is a header",
  stable: "ties keep their order",
  first: "a value that goes first; repeat for more",
  last: "a value that goes last; repeat for more",
  groups: 'an RE2 pattern of the names in the next group, or "..." for all others; repeat for more',
  ignorePrefixes: "a prefix to leave out; repeat for more",
  paragraphs: "an item is a block of lines",
  comments: "what comments above items are",
  thenBy: 'a tie-break, as {"key", "order", "descending"}; repeat for more',
  ignoreCase: "ignore case",
  keep: "which copy stays",
  adjacent: "only neighbours are duplicates",
  copies: "how many of each",
  force: "do it though the order of the list has a meaning",
};

export const kebabCase = (id: string): string => id.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("It is not JSON.");
  }
}

/** What is no number stays text, for the argument's own check to name. */
export const parseNumber = (text: string): unknown => (/^-?\d+$/.test(text) ? Number(text) : text);

/**
 * Gives `command` a flag for each argument of an editor command, in kebab case, and `--options`. Returns what makes the
 * arguments of the flags' values.
 */
export function addFlags(command: Command, checks: Checks): (flags: Args) => Args {
  const setters: ((flags: Args, args: Args) => void)[] = [];
  const addFlag = (path: readonly [string, string?], { form }: Check<unknown>): void => {
    const [name, member] = path;
    const id = path.join("-");
    const long = `--${kebabCase(id)}`;
    const isJson = form?.type === "array" && form.member.form?.type === "object";
    const option = new Option(
      form?.type === "flag" ? long : `${long} <${isJson ? "json" : form?.type === "number" ? "n" : "value"}>`,
      HELP[id.replace("withKey", "key") as keyof typeof HELP],
    );
    if (form?.type === "choice") option.choices(form.choices);
    if (form?.type === "number") option.argParser(parseNumber);
    if (form?.type === "array")
      option.argParser((text, earlier: unknown[] = []) => earlier.concat(isJson ? parseJson(text) : text));
    command.addOption(option);
    // For the others, false is the default.
    if (form?.type === "flag")
      command.addOption(new Option(`--no-${long.slice(2)}`, "there is no header").hideHelp(name !== "header"));
    setters.push(({ [option.attributeName()]: value }, args) => {
      if (value !== undefined) args[name] = member ? { ...(args[name] as object), [member]: value } : value;
    });
  };
  for (const [name, each] of Object.entries(checks)) {
    if (each.form?.type !== "object") addFlag([name], each);
    else for (const [member, inner] of Object.entries(each.form.shape)) addFlag([name, member], inner);
  }
  command.option("--options <json>", "any of the command's arguments, as one object", parseJson);
  return (flags) => {
    const { options = {} } = flags;
    if (typeof options !== "object" || options === null || Array.isArray(options))
      throw new Refusal("--options must be a JSON object.");
    const args = { ...options };
    for (const set of setters) set(flags, args);
    return args;
  };
}
