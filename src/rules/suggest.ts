import { overlaps } from "../core/indexes";
import type { Runner } from "../core/work";
import type { Profile } from "../document/profile";
import { isParsed } from "../formats/format";
import type { List } from "../list/list";
import { isObjection } from "../list/meaning";
import { CANDIDATES } from "../operations/kept/detect-order";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import type { SortSpec } from "../operations/sort-spec";
import { sorterFor } from "../operations/sorter";
import { globOf } from "./globs";
import type { KeptFile } from "./kept-file";

/** A rule as it is written in the settings. */
export interface SuggestedRule extends SortSpec {
  readonly files: string;
  readonly list?: string;
}

export interface Suggestion {
  readonly rule: SuggestedRule;
  readonly count: number;
}

/** A shorter list may be in order by chance. */
const MIN_ITEMS = 10;
/** Files that a tool writes, and that need no rule. */
const GENERATED = /[.-]lock\.\w+$|\.lock$|\.min\.\w+$|^npm-shrinkwrap\.json$/;

/** Whether `suggestRules` could find anything in a file, told without reading it. */
export function mayHaveSuggestions({ fileName, format, isOneList }: Profile): boolean {
  return (isOneList === "always" || isParsed(format)) && !GENERATED.test(fileName);
}

/** Rules for the lists of a file that are in one of our orders already, and that nothing keeps so yet. */
export async function suggestRules(model: KeptFile, runner: Runner): Promise<Suggestion[]> {
  const { file } = model;
  const suggestions: Suggestion[] = [];
  if (!mayHaveSuggestions(file.profile) || file.conflicts.length > 0) return suggestions;
  const blocks = (await file.markers()).lists.map(({ block }) => block.outer);
  for (const list of await runner.wait(file.namedLists())) {
    const { name, kind, start, end } = list.info;
    if (end - start < 2 * MIN_ITEMS - 1 || !(kind === "mapping" || kind === "members" || list.info.isShown)) continue;
    if (
      list.count < MIN_ITEMS ||
      list.info.fault ||
      isObjection(list.verdict) ||
      blocks.some((block) => overlaps(block, list.info))
    )
      continue;
    const spec = (await model.keeperOf(list)) ? undefined : await orderFollowed(list, runner);
    const isWhole = kind === "lines";
    if (spec)
      suggestions.push({
        rule: { files: globOf(file.profile.path), ...(!isWhole && { list: name }), ...spec },
        count: list.count,
      });
  }
  return suggestions;
}

async function orderFollowed(list: List, runner: Runner): Promise<SortSpec | undefined> {
  const comparisons = list.count - list.sections().length;
  // Sections of one or two items are in some order by chance.
  if (2 * comparisons <= list.count || new Set(list.values.toArray(0, 1000)).size < 2) return undefined;
  for (const descending of [false, true]) {
    for (const order of CANDIDATES) {
      const spec = { order, ...(descending && { descending }), ...(order === "locale" && { locale: "en" }) };
      if ((await runner.run(RuleKeeper.create(list, undefined, spec, await sorterFor(list, spec)))).isInOrder)
        return spec;
    }
  }
  return undefined;
}
