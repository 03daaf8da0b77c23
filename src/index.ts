import { hurriedRunner } from "./core/work";
import type { ActionId } from "./engine/actions/table";
import { provideWasmInNode } from "./node-wasm";
import type { SortSpec } from "./operations/sort-spec";
import type { SourceReader } from "./rules/in-step/following";
import { ACTIONS } from "./service/actions";
import { oneOf, someText } from "./service/arguments";
import { UNNAMED_LIST } from "./service/files";
import { mergeFiles, mergeLines } from "./service/merging";
import type { ListRequest } from "./service/perform";
import { FolderSettings, ownSettings } from "./service/settings";
import { orderedListsOf, proposeListRules } from "./service/suggestions";
import { TextFile } from "./service/text-file";
import { messageOf, Refusal } from "./text/refusal";

export { ArrayString } from "./core/array-string";
export { comparator, type Order } from "./core/ordering";
export { SortedArrayString } from "./core/sorted-array-string";
export { joinText as join, splitText as split } from "./core/split-join";
export { NOT_FOUND } from "./core/string-store";
export { Refusal } from "./text/refusal";

provideWasmInNode(__dirname);

export interface FileOptions {
  /** The file's path from the folder of its rules, which gives it a format. Without one the text is a list of lines. */
  readonly fileName?: string;
  /** As in `.vscode/settings.json`: `{ "stringLists.keepSorted": [...] }`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** Gives the text of a source of `keepInStep`, by its path from the folder of the rules. */
  readonly readFile?: (path: string) => string | Promise<string>;
}

export interface ListOptions extends FileOptions {
  /** The list's name, if the file has several. */
  readonly list?: string;
  /** Or a line of the list, counted from 1. */
  readonly line?: number;
}

export interface Force {
  /** Goes ahead though the order of the list has a meaning. */
  readonly force?: boolean;
}

export interface Problem {
  readonly line: number;
  readonly column: number;
  readonly list: string | null;
  readonly message: string;
  /** Of a list that follows another: the item, and where its source has it or would. */
  readonly item?: string;
  readonly source?: { readonly file: string; readonly line: number; readonly column: number };
}

export type Rule = SortSpec & { readonly files: string; readonly list?: string };

function open(content: string, { fileName, settings = {}, readFile }: FileOptions): TextFile {
  const compiled = new FolderSettings(ownSettings(settings));
  if (compiled.errors.length > 0) throw new Refusal(compiled.errors[0]);
  const facts =
    fileName === undefined ? UNNAMED_LIST : { path: someText(fileName, '"fileName"').replaceAll("\\", "/") };
  if (typeof content !== "string") throw new TypeError(`The text must be a string, not ${typeof content}.`);
  const readSource: SourceReader = async ({ source }) => {
    try {
      if (!readFile) throw new Refusal('Give "readFile".');
      return new TextFile(await readFile(source), { path: source }, compiled).model.file;
    } catch (error) {
      throw new Refusal(messageOf(error));
    }
  };
  return new TextFile(content, facts, compiled, readSource);
}

async function run(
  command: ListRequest["command"],
  content: string,
  { fileName, settings, readFile, ...args }: ListOptions,
  more = {},
): Promise<string> {
  const {
    text: result,
    error,
    report,
  } = await open(content, { fileName, settings, readFile }).run(command, { ...args, ...more });
  if (error !== undefined) throw new Refusal(error);
  return report?.text ?? result;
}

/** The arguments of a command, as the editor takes them. They are checked when it runs: their types would bring in those of every parser. */
export type CommandOptions = ListOptions & Force & Readonly<Record<string, unknown>>;

export type Command = (content: string, options?: CommandOptions) => Promise<string>;

/** Runs any command on a list, by its id in the editor: `apply("edit", text, { index: 0, name: "b" })`. */
export async function apply(command: string, content: string, options: CommandOptions = {}): Promise<string> {
  return run(oneOf(Object.keys(ACTIONS) as ActionId[])(command, "The command"), content, options ?? {});
}

/** Each command as a function of its own. `split` and `join` are those of the arrays, so take these by `apply`. */
const COMMANDS = Object.fromEntries(
  (Object.keys(ACTIONS) as ActionId[]).map((id) => [
    id,
    (content: string, options = {}) => apply(id, content, options),
  ]),
) as Record<ActionId, Command>;

export const {
  transform,
  convert,
  extract,
  pasteItems,
  filter,
  count,
  compare,
  union,
  intersect,
  subtract,
  keepDuplicates,
  keepUnique,
  insert,
  edit,
  removeAt,
  clear,
  reverse,
  shuffle,
  tidy,
} = COMMANDS;

export function sort(content: string, options: ListOptions & SortSpec & Force = {}): Promise<string> {
  return run("sort", content, options);
}

export function dedupe(
  content: string,
  options: ListOptions & Force & { ignoreCase?: boolean; keep?: "first" | "last"; adjacent?: boolean } = {},
): Promise<string> {
  return run("dedupe", content, options);
}

/** In a kept-sorted list, each value lands at its place. */
export function add(
  content: string,
  values: string | readonly string[],
  options: ListOptions & { copies?: number } = {},
): Promise<string> {
  return run("add", content, options, { values: [values].flat() });
}

/** Removes the first match of each value. */
export function remove(
  content: string,
  values: string | readonly string[],
  options: ListOptions = {},
): Promise<string> {
  return run("remove", content, options, { values: [values].flat() });
}

/** Puts the kept-sorted lists in order. */
export function fix(content: string, options: FileOptions = {}): Promise<string> {
  return run("fixAll", content, options);
}

export async function check(content: string, options: FileOptions = {}): Promise<Problem[]> {
  return (await open(content, options).findings()).map(({ kind: _, ...problem }) => problem);
}

export async function lists(
  content: string,
  options: FileOptions = {},
): Promise<{ name: string; line: number; count: number; keptSorted: boolean }[]> {
  return open(content, options).lists();
}

/** Rules for the lists of ten or more items that are in order already. */
export async function suggest(content: string, options: FileOptions = {}): Promise<Rule[]> {
  const ordered = await orderedListsOf(open(content, options).model, hurriedRunner);
  return ordered.map((list) => proposeListRules([list], [])[0]!.rule as Rule);
}

/** Merges lists by their items, and the rest by its lines. What still conflicts has git's markers. */
export async function merge(
  base: string,
  ours: string,
  theirs: string,
  options: FileOptions = {},
): Promise<{ text: string; hasConflicts: boolean }> {
  const own = open(ours, options);
  const { text, hasConflicts } = await mergeFiles(
    { base: own.withText(base), ours: own, theirs: own.withText(theirs) },
    mergeLines,
  );
  return { text, hasConflicts };
}
