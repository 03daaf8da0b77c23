import { overlaps } from "../core/indexes";
import { soleList } from "../document/named-list";
import type { SourceFile } from "../document/source-file";
import { isParsed } from "../formats/format";
import type { List } from "../list/list";
import { isObjection } from "../list/meaning";
import type { SortSpec } from "../operations/sort-spec";
import { PRESETS } from "./presets";
import type { FileRule } from "./rules";

export interface ListWithSpec {
  readonly list: List;
  readonly spec: SortSpec;
}

export interface RuledLists {
  /** Each list that a rule means, with the order of the last such rule. */
  readonly lists: readonly ListWithSpec[];
  /** The rules that mean a list, though a later one may override them. */
  readonly applied: ReadonlySet<FileRule>;
  /** Why some rules cannot tell which list they mean. */
  readonly doubts: readonly string[];
}

export async function ruledListsOf(file: SourceFile, rules: readonly FileRule[]): Promise<RuledLists> {
  const byName = new Map<string | undefined, ListWithSpec>();
  const applied = new Set<FileRule>();
  const doubts: string[] = [];
  for (const rule of rules) {
    const meant = rule.patterns ? await matchedLists(file, rule) : await namedByRule(file, rule, doubts);
    for (const each of meant) byName.set(each.list.info.name, each);
    if (meant.length > 0) applied.add(rule);
  }
  return { lists: [...byName.values()], applied, doubts };
}

async function namedByRule(
  file: SourceFile,
  { list: name, spec }: FileRule,
  doubts: string[],
): Promise<ListWithSpec[]> {
  const { format, fileName } = file.profile;
  let list = name === undefined ? await soleList(file) : await file.listNamed(name);
  if (!list && (name ?? fileName) === fileName) {
    const lists = (await file.namedLists()).filter(({ info }) => info.isShown);
    if (lists.length === 0 && isParsed(format) && format.meansLines) list = await file.lines();
    else if (name === undefined && lists.length > 0)
      doubts.push('A keep-sorted rule matches this file, which has several lists. Name one with "list".');
  }
  return list && !(isObjection(list.verdict) && list.verdict.isExemption) ? [{ list, spec }] : [];
}

/** A pattern may match a list by chance. So it passes over one whose order may matter, and one that has markers. */
async function matchedLists(file: SourceFile, { patterns, preset, spec }: FileRule): Promise<ListWithSpec[]> {
  const blocks = (await file.markers()).lists.map(({ block }) => block.outer);
  const matched = (await file.namedLists()).filter(
    ({ info }) => patterns!.matches(info.path!.stem) && !blocks.some((block) => overlaps(block, info)),
  );
  return matched.flatMap((list) => {
    const { verdict } = list;
    if (isObjection(verdict) && !(verdict.yieldsToRules && (preset || !list.info.isParsed))) return [];
    if (!preset || list.layout.convention) return { list, spec };
    const order = PRESETS.get(preset)!.otherwise;
    return order ? { list, spec: spec.order === "convention" ? { ...spec, order } : spec } : [];
  });
}
