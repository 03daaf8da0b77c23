import { overlaps } from "../core/indexes";
import { runInSlices, type Runner } from "../core/work";
import type { List } from "../list/list";
import { MAX_PROBLEMS, type Keeper, type Problem } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import { orderingOf, type SortSpec } from "../operations/sort-spec";
import { lineEnd, type Source } from "../text/lines";
import { messageOf, quoted, Refusal } from "../text/refusal";
import { profileOf, type FileFacts } from "./profile";
import { FolderSettings } from "./settings";
import { SourceFile } from "./source-file";

/** A rule whose glob matches the file. */
export interface FileRule {
  readonly list?: string;
  readonly spec: SortSpec;
}

export interface Kept {
  readonly keepers: readonly Keeper[];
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
  ) {}

  static open({ text, eol }: Source, facts: FileFacts, settings: FolderSettings): KeptFile {
    return new KeptFile(new SourceFile(text, eol, profileOf(facts, settings)), settings.rulesFor(facts), settings);
  }

  kept(): Promise<Kept> {
    return (this.pending ??= this.findKeepers());
  }

  withFile(file: SourceFile): KeptFile {
    return file === this.file ? this : new KeptFile(file, this.rules, this.settings);
  }

  /** The keeper of `list`, or of the list that it is a part of. */
  async keeperOf(list: List): Promise<Keeper | undefined> {
    const holds = ({ list: kept }: Keeper): boolean => {
      if (kept === list) return true;
      if (kept.layout !== list.layout || list.count === 0 || kept.count === 0) return false;
      return kept.cellIndex(0) <= list.cellIndex(0) && list.cellIndex(list.count - 1) <= kept.cellIndex(kept.count - 1);
    };
    return (await this.kept()).keepers.findLast(holds);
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
      const list = keepers.find((keeper) => overlaps(keeper.list.info, conflict))?.list.info.name;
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
    const idleRules: string[] = [];
    const specs = new Map<List, SortSpec>();
    const lists = this.rules.length > 0 ? await this.file.namedLists() : [];
    for (const { list: name, spec } of this.rules) {
      const list = name === undefined ? soleList(this.file, lists) : lists.find(({ info }) => info.name === name);
      if (list) specs.set(list, spec);
      else if (name === undefined && lists.some(({ info }) => info.isShown)) {
        idleRules.push('A keep-sorted rule matches this file, which has several lists. Name one with "list".');
      }
    }
    for (const [list, spec] of specs) {
      try {
        if (marked.some(({ block }) => overlaps(block.outer, list.info)))
          throw new Refusal("It has keep-sorted markers, which take precedence.");
        keepers.push(await runInSlices(RuleKeeper.create(list, spec, await orderingOf(spec))));
      } catch (error) {
        idleRules.push(`The rule for ${quoted(list.info.name!)} is not applied. ${messageOf(error)}`);
      }
    }
    if (marked.length > 0) {
      const { MarkerKeeper } = await import("../operations/kept/marker-keeper");
      for (const { list, block } of marked) keepers.push(new MarkerKeeper(list, block));
    }
    return { keepers, idleRules: [...new Set(idleRules)] };
  }
}

/** The list that is meant when a file is named without one: the whole file, or its only list. */
export function soleList(file: SourceFile, namedLists: readonly List[]): List | undefined {
  if (file.profile.isOneList !== "never") return namedLists[0];
  const shown = namedLists.filter(({ info }) => info.isShown);
  const candidates = shown.length > 0 ? shown : namedLists;
  return candidates.length === 1 ? candidates[0] : namedLists.find(({ info }) => info.name === "");
}
