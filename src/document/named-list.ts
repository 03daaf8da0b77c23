import { contains } from "../core/indexes";
import { isLinesToRules, isParsed } from "../formats/format";
import { syntaxRefusal } from "../formats/outline";
import type { Reading } from "../list/layout";
import { List } from "../list/list";
import { quoted, Refusal, someOf } from "../text/refusal";
import { SourceFile } from "./source-file";

/** The list that is meant when a file is named without one: the whole file, or its only list. */
export async function soleList(file: SourceFile): Promise<List | undefined> {
  if (file.profile.isOneList !== "never") return file.lines();
  const primary = (await file.namedLists()).filter(({ info }) => !info.isSecondary);
  const shown = primary.filter(({ info }) => info.isShown);
  const candidates = shown.length > 0 ? shown : primary;
  return candidates.length === 1 ? candidates[0] : primary.find(({ info }) => info.name === "");
}

/** The list called `name`, or without a name the file's only one. */
export async function namedList(file: SourceFile, name: string | undefined, reading?: Reading): Promise<List> {
  const { fileName, format } = file.profile;
  const isOwnName = (name ?? fileName) === fileName;
  const list =
    (name === undefined ? undefined : await file.listNamed(name)) ??
    (isOwnName && (name === undefined || isLinesToRules(format)) ? await soleList(file) : undefined);
  if (list) return list.readAs(reading);
  const lists = await file.namedLists();
  const sole = name === undefined ? soleOuterList(lists.filter(({ info }) => !info.isNamedLast)) : undefined;
  if (sole) return sole.readAs(reading);
  if (isOwnName && lists.length === 0 && !isParsed(format) && format.dialect.kind !== "code")
    return (await file.lines()).readAs(reading);
  const [error] = (await file.outline()).whole.found.errors.filter(({ unread }) => unread);
  if (error) throw syntaxRefusal(file.text, error);
  const shown = lists.filter(({ info }) => info.isShown);
  const known = someOf((shown.length > 0 ? shown : lists).map(({ info }) => info.name!));
  if (name !== undefined)
    throw new Refusal(`${fileName} has no list named ${quoted(name)}.${known && ` It has ${known}.`}`);
  const problem = lists.length > 1 ? "several lists" : "no list of strings";
  if (!known) throw new Refusal(`${fileName} has no list with a name.`);
  throw new Refusal(`${fileName} has ${problem}.`, `Name one with "list": ${known}.`);
}

/** In a file without a list of strings, the one mapping or table that it consists of. */
function soleOuterList(lists: readonly List[]): List | undefined {
  if (lists.some(({ info }) => info.isShown)) return undefined;
  const [first] = lists;
  const isWhole = first && lists.every(({ info }) => contains(first.info, info));
  return isWhole && (first.info.kind === "mapping" || first.info.kind === "rows") ? first : undefined;
}
