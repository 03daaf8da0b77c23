import { contains, overlaps } from "../core/indexes";
import { runInSlices, type Runner } from "../core/work";
import { namedList } from "../document/named-list";
import { deeperSpec, mappingsInside } from "../document/nesting";
import type { FileFacts } from "../document/profile";
import { unnamedListAt, type ListReference } from "../document/reference";
import { SourceFile } from "../document/source-file";
import type { Reading } from "../list/layout";
import type { List } from "../list/list";
import { inConventionalGroups } from "../operations/conventional";
import { MAX_PROBLEMS, type Keeper, type Problem } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import { AS_RULE, type SortSpec } from "../operations/sort-spec";
import { sorterFor } from "../operations/sorter";
import { lineEnd, type Source } from "../text/lines";
import { messageOf, quoted, Refusal } from "../text/refusal";
import { profileOf } from "./file-profile";
import { followedLists, FOLLOWS_NOTHING, NO_READER, type Following } from "./in-step/following";
import { ruledListsOf } from "./ruled-lists";
import type { FileRule } from "./rules";
import { FolderSettings } from "./settings";

export interface Kept {
  readonly keepers: readonly Keeper[];
  /** The rules that mean a list of the file. */
  readonly appliedRules: ReadonlySet<FileRule>;
  /** Why some rules keep nothing. */
  readonly idleRules: readonly string[];
}

/** A file together with the rules that apply to it. */
export class KeptFile {
  private pending: Promise<Kept> | undefined;

  constructor(
    readonly file: SourceFile,
    readonly rules: readonly FileRule[],
    readonly settings = new FolderSettings(),
    readonly following: Following = FOLLOWS_NOTHING,
  ) {}

  static open({ text, eol }: Source, facts: FileFacts, settings: FolderSettings, read = NO_READER): KeptFile {
    const file = new SourceFile(text, eol, profileOf(facts, settings, text));
    return new KeptFile(file, settings.rulesFor(facts), settings, { links: settings.linksOf(facts), read });
  }

  kept(): Promise<Kept> {
    return (this.pending ??= this.findKeepers());
  }

  withFile(file: SourceFile): KeptFile {
    return file === this.file ? this : new KeptFile(file, this.rules, this.settings, this.following);
  }

  /** The keeper of `list`, or of the list that it is a part of. */
  async keeperOf(list: List): Promise<Keeper | undefined> {
    const holds = ({ list: kept }: Keeper): boolean => {
      if (kept === list || standsFor(kept, list)) return true;
      if (kept.info.end < list.info.start || list.info.end < kept.info.start || !kept.isSameAs(list)) return false;
      if (!kept.isPart) return true;
      return (
        list.count > 0 &&
        kept.cellIndex(0) <= list.cellIndex(0) &&
        list.cellIndex(list.count - 1) <= kept.cellIndex(kept.count - 1)
      );
    };
    return (await this.kept()).keepers.findLast(holds);
  }

  /** The lists of strings and the kept-sorted lists, in text order. */
  async listedLists(): Promise<List[]> {
    const { keepers } = await this.kept();
    const kept = new Map(
      keepers.filter(({ list, name }) => list.info.name === name).map(({ list, name }) => [name, list]),
    );
    const followed = await followedLists(this.file, this.following.links);
    const isShown = (list: List): boolean => list.info.isShown === true || followed.has(list);
    const shown = (await this.file.namedLists()).filter((list) => isShown(list) && !kept.has(list.info.name));
    return [...shown, ...kept.values()]
      .filter(({ info }) => info.name !== undefined)
      .sort((a, b) => a.info.start - b.info.start);
  }

  /** The list called `name`, as its rule reads it; without a name, the file's only list. */
  async listCalled(name: string | undefined, reading?: Reading): Promise<List> {
    const kept = (await this.kept()).keepers.find(({ list }) => name !== undefined && list.info.name === name);
    return kept?.list ?? namedList(this.file, name, reading);
  }

  /** The list that a reference means; without one, the file's only list. */
  async listAt(reference: ListReference | undefined, reading?: Reading): Promise<List> {
    if (!reference || reference.name !== undefined) return this.listCalled(reference?.name, reading);
    return (await unnamedListAt(this.file, reference.start)).readAs(reading);
  }

  /** The first problems of the file, in text order. */
  async problems(runner: Runner): Promise<Problem[]> {
    const { keepers, idleRules } = await runner.wait(this.kept());
    const { unmatched, warnings } = await this.file.markers();
    const top = { start: 0, end: lineEnd(this.file.text, 0) };
    const problems: Problem[] = [
      ...idleRules.map((message) => ({ ...top, message, kind: "rule" as const })),
      ...unmatched.map((problem) => ({ ...problem, kind: "marker" as const })),
      ...warnings.map((problem) => ({ ...problem, kind: "option" as const })),
    ].slice(0, MAX_PROBLEMS);
    for (const conflict of this.file.conflicts.slice(0, MAX_PROBLEMS - problems.length)) {
      const list = keepers.find((keeper) => overlaps(keeper.list.info, conflict))?.name;
      const message = "This kept-sorted list has a merge conflict.";
      const marker = { start: conflict.start, end: lineEnd(this.file.text, conflict.start) };
      if (list !== undefined) problems.push({ ...marker, message, list, kind: "conflict" });
    }
    for (const keeper of keepers) {
      if (this.file.conflictIn(keeper.list.info)) continue;
      // Where markers do not pair up, what they enclose is a guess.
      const isDoubtful = keeper.by === "markers" ? unmatched.length > 0 : keeper.list.info.fault !== undefined;
      if (isDoubtful || problems.length === MAX_PROBLEMS) continue;
      const own = (await runner.run(keeper.problems())).sort((a, b) => a.start - b.start);
      problems.push(...own.slice(0, MAX_PROBLEMS - problems.length));
    }
    return problems.sort((a, b) => a.start - b.start);
  }

  private async findKeepers(): Promise<Kept> {
    const { lists: marked } = await this.file.markers();
    const keepers: Keeper[] = [];
    const { lists: ruled, applied, doubts } = await ruledListsOf(this.file, this.rules);
    const idleRules = [...doubts];
    const placeOf = ({ info }: List): string => `${info.start} ${info.end}`;
    // The order of a source wins over that of a rule.
    const inOrderOfSource = this.following.links.filter(({ rule }) => rule.sameOrder);
    const led = new Set(Array.from((await followedLists(this.file, inOrderOfSource)).keys(), placeOf));
    const taken = new Set([...led, ...ruled.map(({ list }) => placeOf(list))]);
    for (const { list, spec } of ruled) {
      const { name } = list.info;
      const keep = async (given: List, asked: SortSpec): Promise<void> => {
        const { list: each, spec: own } = inConventionalGroups(given, asked);
        keepers.push(await runInSlices(RuleKeeper.create(each, name, own, await sorterFor(each, own, AS_RULE))));
      };
      try {
        if (marked.some(({ block }) => overlaps(block.outer, list.info)))
          throw new Refusal("It has keep-sorted markers, which take precedence.");
        if (!led.has(placeOf(list))) await keep(list.readAs(spec), spec);
        for (const inner of spec.deep ? await mappingsInside(this.file, list) : []) {
          if (!taken.has(placeOf(inner))) await keep(inner, deeperSpec(spec));
          taken.add(placeOf(inner));
        }
      } catch (error) {
        idleRules.push(`The rule for ${quoted(name!)} is not applied. ${messageOf(error)}`);
      }
    }
    if (marked.length > 0) {
      const { MarkerKeeper } = await import("../operations/kept/marker-keeper");
      for (const { list, block, verdict } of marked) keepers.push(new MarkerKeeper(list, block, verdict));
    }
    return { keepers, appliedRules: applied, idleRules: [...new Set(idleRules)] };
  }
}

/** Whether `kept` is the named form of the items that a cursor finds as `list`: all imports for one group of them. */
export function standsFor(kept: List, list: List): boolean {
  if (["statements", "sections"].includes(kept.info.kind) && !list.info.isParsed)
    return list.count > 0 && contains(kept.info, { start: list.cell(0).body, end: list.cell(list.count - 1).bodyEnd });
  return (
    kept.info.kind === "elements" &&
    list.info.kind === "entries" &&
    contains(list.info, kept.info) &&
    kept.count === list.count
  );
}
