import { parseDocument } from "yaml";
import { compilePattern, type Pattern } from "../../text/pattern";
import { messageOf, quoted, Refusal } from "../../text/refusal";

export interface KeyPattern {
  readonly pattern: Pattern;
  readonly template?: string;
}

/** The options of a keep-sorted block, under the names that its start marker uses. */
export interface MarkerOptions {
  skip_lines: number[];
  group: boolean;
  group_prefixes: string[];
  block: boolean;
  group_start_regex: KeyPattern[];
  group_end_regex: KeyPattern[];
  sticky_comments: boolean;
  sticky_prefixes: string[];
  order: "asc" | "desc";
  case: boolean;
  numeric: boolean;
  prefix_order: string[];
  ignore_prefixes: string[];
  by_regex: KeyPattern[];
  newline_separated: number;
  remove_duplicates: boolean;
  allow_yaml_lists: boolean;
}

const DEFAULTS: MarkerOptions = {
  skip_lines: [],
  group: true,
  group_prefixes: [],
  block: false,
  group_start_regex: [],
  group_end_regex: [],
  sticky_comments: true,
  sticky_prefixes: [],
  order: "asc",
  case: true,
  numeric: false,
  prefix_order: [],
  ignore_prefixes: [],
  by_regex: [],
  newline_separated: 0,
  remove_duplicates: true,
  allow_yaml_lists: true,
};

const MAX_BLANK_LINES = 100;
const BOOLEANS = new Map([
  ["yes", true],
  ["true", true],
  ["no", false],
  ["false", false],
]);

/** An option's value: a word, or a YAML flow sequence. */
interface Value {
  readonly text: string;
  readonly isYaml: boolean;
}

const PARSERS: { readonly [Name in keyof MarkerOptions]: (value: Value) => MarkerOptions[Name] } = {
  skip_lines: parseSkips,
  group: parseBoolean,
  group_prefixes: parseStrings,
  block: parseBoolean,
  group_start_regex: parsePatterns,
  group_end_regex: parsePatterns,
  sticky_comments: parseBoolean,
  sticky_prefixes: parseStrings,
  order: parseOrder,
  case: parseBoolean,
  numeric: parseBoolean,
  prefix_order: parseStrings,
  ignore_prefixes: parseStrings,
  by_regex: parsePatterns,
  newline_separated: parseBlankLines,
  remove_duplicates: parseBoolean,
  allow_yaml_lists: parseBoolean,
};

/** Reads what follows a start marker. A bad option is left at its default, with a warning. */
export function parseOptions(text: string): { options: MarkerOptions; warnings: string[] } {
  const options = { ...DEFAULTS };
  const warnings: string[] = [];
  const allowsYaml = !/(?:^|\s)allow_yaml_lists=(?:no|false)(?:\s|$)/.test(text);
  const key = /(?:^|\s)([\w-]+)=(\S*)/g;
  for (let match = key.exec(text); match; match = key.exec(text)) {
    const [, name = "", word = ""] = match;
    const start = key.lastIndex - word.length;
    const isYaml = allowsYaml && word.startsWith("[");
    if (isYaml) key.lastIndex = endOfFlowSequence(text, start);
    try {
      if (!Object.hasOwn(PARSERS, name)) throw new Refusal("There is no such option.");
      const value = PARSERS[name as keyof MarkerOptions]({ text: text.slice(start, key.lastIndex), isYaml });
      Object.assign(options, { [name]: value });
    } catch (error) {
      warnings.push(`The option ${quoted(name)} is ignored. ${messageOf(error)}`);
    }
  }
  const drop = (
    name: "group_prefixes" | "group_end_regex" | "ignore_prefixes",
    conflicts: boolean,
    why: string,
  ): void => {
    if (options[name].length === 0 || !conflicts) return;
    options[name] = [];
    warnings.push(`The option "${name}" is ignored ${why}.`);
  };
  drop("group_prefixes", !options.group, "with group=no");
  drop("group_end_regex", options.group_start_regex.length > 0, "beside group_start_regex");
  drop("ignore_prefixes", options.by_regex.length > 0, "beside by_regex");
  return { options, warnings };
}

/** Just past the bracket that closes the one at `start`, or the end of the text. */
function endOfFlowSequence(text: string, start: number): number {
  let quote = "";
  for (let at = start, depth = 0; at < text.length; at++) {
    const character = text[at]!;
    if (quote === '"' && character === "\\") at++;
    else if (quote) quote = character === quote ? "" : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === "[") depth++;
    else if (character === "]" && --depth === 0) return at + 1;
  }
  return text.length;
}

function parseBoolean({ text }: Value): boolean {
  const value = BOOLEANS.get(text);
  if (value === undefined) throw new Refusal(`It takes yes or no, not ${quoted(text)}.`);
  return value;
}

function parseOrder({ text }: Value): "asc" | "desc" {
  if (text !== "asc" && text !== "desc") throw new Refusal(`It takes asc or desc, not ${quoted(text)}.`);
  return text;
}

function parseBlankLines({ text }: Value): number {
  const count = /^\d+$/.test(text) ? Number(text) : Number(BOOLEANS.get(text));
  if (count <= MAX_BLANK_LINES) return count;
  throw new Refusal(`It takes yes, no or a number up to ${MAX_BLANK_LINES}, not ${quoted(text)}.`);
}

function parseList({ text, isYaml }: Value): unknown[] {
  if (!isYaml) return text === "" ? [] : text.split(",");
  const document = parseDocument(text, { schema: "failsafe", logLevel: "silent" });
  if (document.errors.length > 0) throw new Refusal(`${quoted(text)} is not a valid YAML list.`);
  return document.toJS() as unknown[];
}

function parseStrings(value: Value): string[] {
  const list = parseList(value);
  if (!list.every((entry) => typeof entry === "string")) throw new Refusal("It takes a list of strings.");
  return list;
}

function parseSkips(value: Value): number[] {
  const words = parseStrings(value);
  const skips = words.map(Number);
  const isValid = words.length <= 2 && words.every((word) => /^[-+]?\d+$/.test(word)) && !(skips[0]! * skips[1]! > 0);
  if (!isValid) throw new Refusal("It takes one positive number, one negative number, or one of each.");
  return skips;
}

function parsePatterns(value: Value): KeyPattern[] {
  return parseList(value).map((entry) => {
    if (typeof entry === "string") return { pattern: compilePattern(entry, { dotAll: true }) };
    const pairs = Array.isArray(entry) ? [] : Object.entries(entry ?? {});
    const [source, template] = pairs[0] ?? [];
    if (pairs.length !== 1 || typeof template !== "string")
      throw new Refusal("It takes patterns, or 'pattern': 'template' pairs.");
    return { pattern: compilePattern(source!, { dotAll: true }), template };
  });
}
