import type { Runner } from "../core/work";
import { changeOf, compose, type Change } from "../document/change";
import { checkBalance, checkStillParses } from "../document/check";
import { depthsOf } from "../document/nesting";
import { prepareChange, type ListOutcome } from "../document/prepare-change";
import { sift } from "../document/sift";
import type { SourceFile } from "../document/source-file";
import { isParsed } from "../formats/format";
import type { Block } from "../formats/markers/blocks";
import { forbidsRules } from "../list/meaning";
import type { Keeper } from "../operations/kept/keeper";
import { RuleKeeper } from "../operations/kept/rule-keeper";
import { conflictRefusal } from "../text/conflicts";
import { narrowEdit } from "../text/edits";
import { MAX_PARSED_LENGTH } from "../text/limits";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { KeptFile } from "./kept-file";

export interface Fix {
  readonly change: Change;
  /** Why some lists were left as they are. */
  readonly refusals: readonly string[];
}

/** Picks among the kept-sorted lists of a file. It is asked again after each step of a fix. */
export type KeeperChoice = (all: readonly Keeper[]) => readonly Keeper[];

/** Puts the chosen kept-sorted lists in order. One that cannot be fixed does not stop the others. */
export async function fixFile(start: KeptFile, choose: KeeperChoice, runner: Runner): Promise<Fix> {
  const refusals = new Set<string>();
  let change = changeOf(start.file, []);
  let current = start;
  const fixSome = async <T>(candidates: readonly T[], step: (some: readonly T[]) => Promise<Change>): Promise<void> => {
    const sifted = await sift(candidates, step);
    for (const refusal of sifted.refusals) refusals.add(refusal);
    change = compose(start.file, change, sifted.result);
  };
  const chosenNow = async (): Promise<Keeper[]> => {
    current = current.withFile(change.result());
    const sound: Keeper[] = [];
    for (const keeper of choose((await runner.wait(current.kept())).keepers)) {
      const conflict = current.file.conflictIn(keeper.list.info);
      if (conflict) refusals.add(conflictRefusal(current.file.text, conflict).message);
      else sound.push(keeper);
    }
    return sound;
  };

  const keepers = await chosenNow();
  const marked = keepers.filter(({ by }) => by === "markers");
  await fixSome(marked, (some) => fixMarkers(start.file, some, runner));
  // Inner lists first, since their text is what an outer list compares.
  const ruled = (all: readonly Keeper[]): RuleKeeper[] => all.filter((keeper) => keeper instanceof RuleKeeper);
  const depthsAmong = (all: readonly Keeper[]): number[] => depthsOf(all.map(({ list }) => list));
  for (const depth of [...new Set(depthsAmong(ruled(keepers)))].sort((a, b) => b - a)) {
    const all = ruled(await chosenNow());
    const depths = depthsAmong(all);
    const outcomes: ListOutcome[] = [];
    for (const keeper of all.filter((_, at) => depths[at] === depth)) {
      const { fault } = keeper.list.info;
      if (fault) refusals.add(fault);
      else if (!keeper.isInOrder || keeper.spec.unique)
        outcomes.push({ list: keeper.list, mandate: "ruled", ...(await runner.run(keeper.fix())) });
    }
    await fixSome(outcomes, (some) => prepareChange(current.file, some, runner));
  }
  return { change, refusals: [...refusals] };
}

/** Why no block of the file can be fixed, if a marker has no partner. */
export async function unmatchedRefusal(file: SourceFile): Promise<Refusal | undefined> {
  const [first] = (await file.markers()).unmatched;
  return (
    first &&
    new Refusal(`Line ${lineNumber(file.text, first.start)}: ${first.message} No block is fixed until it is mended.`)
  );
}

async function fixMarkers(file: SourceFile, keepers: readonly Keeper[], runner: Runner): Promise<Change> {
  if (keepers.length === 0) return changeOf(file, []);
  const refusal = await unmatchedRefusal(file);
  if (refusal) throw refusal;
  const lists = new Set(keepers.map(({ list }) => list));
  const { fixBlocks } = await import("../formats/markers");
  const outermost: Block[] = [];
  for (const { list, block, verdict } of (await file.markers()).lists) {
    if (!lists.has(list)) continue;
    if (forbidsRules(verdict) && (await runner.run(fixBlocks(file, [block]))).length > 0)
      throw new Refusal(verdict.reason);
    if (block.outer.start > (outermost.at(-1)?.outer.end ?? -1)) outermost.push(block);
  }
  const edits = await runner.run(fixBlocks(file, outermost));
  const change = changeOf(
    file,
    edits.flatMap((edit) => narrowEdit(file.text, edit)),
  );
  if (change.edits.length === 0) return change;
  if (file.profile.isOneList !== "always") checkBalance(file, change);
  const isChecked = isParsed(file.profile.format) && file.text.length <= MAX_PARSED_LENGTH;
  // keep-sorted has no parser, so in a file that ours cannot read either, its bytes stand.
  if (isChecked && (await runner.wait(file.outline())).whole.found.errors.length === 0)
    await runner.wait(checkStillParses(file, change));
  return change;
}
