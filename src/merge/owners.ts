import { groupBy } from "../core/groups";
import { contains } from "../core/indexes";
import { NOT_FOUND } from "../core/string-store";
import { SourceFile } from "../document/source-file";
import { List } from "../list/list";
import { NAMING_PROPERTIES } from "../list/sameness";
import { indentationAt, lineEnd, lineStart, skipSpace } from "../text/lines";

/** How many characters around a list are searched for what introduces it. */
const REACH = 2000;

/**
 * Tells whose list each list of one file is. Two versions of a list are the same list only under the same owner: items
 * that were written for one import, callee, record or row of columns are wrong under another, however alike the rest is.
 *
 * In data the owner is the list's path, with the name of each record on the way. In code and markup it is the text that
 * introduces the list, and that of all around it. Layout is no part of either.
 */
export class Owners {
  private readonly known = new Map<List, string>();
  private readonly byName: Map<string | undefined, List[]>;
  private readonly holders = new Map<List, List | undefined>();

  /** `lists` are those of the file's outline, outer ones first. */
  constructor(
    private readonly file: SourceFile,
    private readonly lists: readonly List[],
  ) {
    this.byName = groupBy(lists, ({ info }) => (file.profile.format.kind === "data" ? info.name : undefined));
    const open: List[] = [];
    for (const list of lists) {
      while (open.length > 0 && !contains(open.at(-1)!.info, list.info)) open.pop();
      this.holders.set(list, open.at(-1));
      open.push(list);
    }
  }

  static async of(file: SourceFile): Promise<Owners> {
    return new Owners(file, (await file.outline()).lists);
  }

  /** A text that is equal for lists of one owner. */
  of(list: List): string {
    if (!this.known.has(list)) this.known.set(list, this.describe(list));
    return this.known.get(list)!;
  }

  private describe(list: List): string {
    const { kind, path, start } = list.info;
    const { items } = list.layout.syntax;
    if (items.kind === "rows") return JSON.stringify(items.columns.map(({ name }) => name));
    if (kind === "lines" && start === 0) return "";
    const isData = this.file.profile.format.kind === "data" && (kind === "array" || kind === "mapping");
    const hasPointer = isData && path !== undefined && /^(?:\/|$)/.test(path.stem);
    return hasPointer ? this.recordsAbove(path.stem) : this.introductionOf(list);
  }

  /** The names of the records at and above a JSON Pointer. One without a name goes by its first member. */
  private recordsAbove(pointer: string): string {
    const names = Array.from(pointer.matchAll(/\/\d+(?=\/|$)/g), ({ 0: step, index }) => {
      const record = this.byName.get(pointer.slice(0, index + step.length))?.[0];
      if (record?.info.kind !== "mapping" || record.count === 0) return "";
      return nameOfRecord(record) ?? essenceOf(record.body(0).split("\n", 1)[0]!);
    });
    return names.join("\n");
  }

  private introductionOf(list: List): string {
    const { text } = this.file;
    const { start, end } = list.info;
    const holder = this.holderOf(list);
    const [item] = holder?.itemsAt(list.info) ?? [];
    const cell = item === undefined ? undefined : holder!.cell(item);
    const from = Math.max(0, start - REACH, cell?.body ?? 0);
    const to = Math.min(lineEnd(text, end), end + REACH, cell?.bodyEnd ?? Infinity);
    const hasOwnLines = list.layout.opensLine === true || list.info.kind === "elements";
    const lead = hasOwnLines ? "" : text.slice(Math.max(from, lineStart(text, start)), start);
    const tail = hasOwnLines ? "" : text.slice(end, to);
    const own = essenceOf(`${linesAbove(text, start, cell?.body ?? 0)}${lead}…${tail}`);
    return [holder ? this.of(holder) : "", own, nameOfRecord(list) ?? ""].join("\n");
  }

  private holderOf(list: List): List | undefined {
    if (this.holders.has(list)) return this.holders.get(list);
    const isSame = ({ info }: List): boolean => info.start === list.info.start && info.kind === list.info.kind;
    const twin = this.lists.find(isSame);
    return twin ? this.holders.get(twin) : this.lists.findLast(({ info }) => contains(info, list.info));
  }
}

const essenceOf = (code: string): string => code.replace(/[\s,;(){}"']+/g, "");

function nameOfRecord(list: List): string | undefined {
  if (list.layout.syntax.items.kind !== "members") return undefined;
  const [item] = NAMING_PROPERTIES.map((key) => list.values.index(key)).filter((index) => index !== NOT_FOUND);
  return item === undefined ? undefined : essenceOf(list.body(item));
}

/**
 * The lines that the line of `offset` is indented under, as far up as `limit`. Under a call, the arguments before it
 * count too.
 */
function linesAbove(text: string, offset: number, limit: number): string {
  const ownLine = lineStart(text, offset);
  const lines: string[] = [];
  let depth = indentationAt(text, ownLine).length;
  for (let line = ownLine; depth > 0 && line > limit;) {
    line = lineStart(text, line - 1);
    const end = lineEnd(text, line);
    const first = skipSpace(text, line, end);
    if (first === end || first - line >= depth || /^(?:#|\/[/*]|\*|--|<!--)/.test(text.slice(first, first + 4)))
      continue;
    const isCall = lines.length === 0 && text[end - 1] === "(" && ownLine - line < REACH;
    lines.unshift(text.slice(Math.max(first, limit), isCall ? ownLine : end));
    depth = first - line;
  }
  return lines.join("\n");
}
