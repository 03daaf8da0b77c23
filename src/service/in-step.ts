// Lists that follow others: which files depend on which, and what a person can ask for.
import { groupBy } from "../core/groups";
import type { Runner } from "../core/work";
import { compose, type Change } from "../document/change";
import { SourceFile } from "../document/source-file";
import { prepare } from "../engine/prepare";
import { toTarget, type Target } from "../engine/targets";
import { List } from "../list/list";
import type { Input } from "../list/readings/input";
import { edit } from "../operations/add";
import type { Problem } from "../operations/kept/keeper";
import type { Outcome } from "../operations/rewrite";
import { fixFile, type Fix } from "../rules/fix";
import { mendSteps, type Mending } from "../rules/in-step/fix";
import { followedLists, type SourceReader } from "../rules/in-step/following";
import { compareNames, type Groups } from "../rules/in-step/levels";
import { nameTreeOf, type NameTree, type StepItem } from "../rules/in-step/names";
import { stepProblems } from "../rules/in-step/problems";
import type { Link, StepRule } from "../rules/in-step/step-rules";
import { KeptFile } from "../rules/kept-file";
import { grouped, quoted, Refusal, unlessRefused } from "../text/refusal";

export { nameTreeOf } from "../rules/in-step/names";
export { parseStepRule, STEP_CHECKS } from "../rules/in-step/step-rules";

/** Adds or removes items of a follower at a person's wish, and then puts its kept-sorted lists in order. */
export async function bringInStep(model: KeptFile, mending: Mending, runner: Runner): Promise<Fix> {
  if (model.following.links.length === 0) throw new Refusal("No rule keeps a list of this file in step.");
  const mendingOf = ({ allow, sameOrder }: StepRule): Mending => ({
    order: sameOrder && mending.order,
    add: allow === "missing" ? undefined : mending.add,
    remove: allow === "extra" ? undefined : mending.remove,
  });
  const mended = await mendSteps(model.file, model.following, mendingOf, runner);
  if (!mending.add || mended.change.edits.length === 0) return mended;
  const sorted = await fixFile(
    model.withFile(mended.change.result()),
    (all) => all.filter(({ by }) => by === "rule"),
    runner,
  );
  return { change: compose(model.file, mended.change, sorted.change), refusals: mended.refusals };
}

/** How a list stands to its source. */
export interface StepState {
  /** The source's path from the rules' folder. */
  readonly source: string;
  readonly missing: number;
  readonly extra: number;
  readonly isOutOfOrder: boolean;
  /** The source cannot be read. */
  readonly isUnknown: boolean;
}

/** Undefined for a list that follows none. */
export async function stepStateOf({ file, following }: KeptFile, list: List): Promise<StepState | undefined> {
  const followed = await followedLists(file, following.links);
  const link = followed.get(list) ?? [...followed].find(([each]) => each.info.start === list.info.start)?.[1];
  if (!link) return undefined;
  const problems = await sharedProblems(file, link, following.read);
  const countOf = (kind: Problem["kind"]): number =>
    problems.get(list.info.name)?.filter((each) => each.kind === kind).length ?? 0;
  const isUnknown = problems.get(undefined)?.some(({ step }) => !step) ?? false;
  return {
    source: link.source,
    missing: countOf("missing"),
    extra: countOf("extra"),
    isOutOfOrder: countOf("order") > 0,
    isUnknown,
  };
}

type ProblemsByList = Map<string | undefined, Problem[]>;
const known = new WeakMap<SourceFile, { link: Link; source: SourceFile | undefined; problems: ProblemsByList }>();

/** Each of a file's many lists asks, and one comparison answers them all. */
async function sharedProblems(file: SourceFile, link: Link, read: SourceReader): Promise<ProblemsByList> {
  const source = await unlessRefused(() => read(link));
  const last = known.get(file);
  if (last?.link === link && last.source === source) return last.problems;
  const problems = groupBy(await stepProblems(file, { links: [link], read }), ({ list }) => list);
  known.set(file, { link, source, problems });
  return problems;
}

/** A text that changes when a source's names do, as far as some rules see them. Typing a value leaves it as it is. */
export async function fingerprintOf(source: SourceFile, rules: readonly StepRule[]): Promise<string> {
  const textOf = ({ items }: NameTree): string =>
    items.map(({ name, inner }) => (inner ? `${name}\x01${textOf(inner)}\x02` : name)).join("\0");
  const parts = rules.map(({ like, deep }) => nameTreeOf(source, like.list, deep).then(textOf, () => "\x03"));
  return (await Promise.all(parts)).join("\x04");
}

/** The change that renames in a follower what was renamed between two versions of its source. Undefined if nothing was. */
export async function followRename(
  model: KeptFile,
  { rule }: Link,
  [before, after]: readonly [SourceFile, SourceFile],
  runner: Runner,
): Promise<Change | undefined> {
  const namesOf = (groups: Groups): string[] => [...groups.values()].flat().map(({ name }) => name);
  const [old, next] = [
    await compareNames(model.file, before, rule, "all"),
    await compareNames(model.file, after, rule, "all"),
  ];
  for (const level of old.levels) {
    const twin = next.levels.find(({ list, holder }) => list === level.list && holder === level.holder);
    const [was, is] = [new Set(namesOf(level.source)), new Set(twin ? namesOf(twin.source) : [])];
    const [gone, come] = [[...was].filter((name) => !is.has(name)), [...is].filter((name) => !was.has(name))];
    if (gone.length !== 1 || come.length !== 1) continue;
    const item = [...level.own.values()].flat().find(({ name }) => name === gone[0]);
    if (item?.index === undefined) return undefined;
    if (namesOf(level.own).includes(come[0]!)) throw new Refusal(`It has ${quoted(come[0]!)} already.`);
    const target = await toTarget(model, { list: item.list, picked: [] }, "program");
    const input = renaming(item, come[0]!);
    const operate = ({ list, keeper }: Target): Outcome =>
      keeper?.edit(item.index!, input) ?? edit(list, item.index!, input);
    return (await prepare([target], operate, runner)).change;
  }
  return undefined;
}

/** A row and a bullet have more than their name, which stands first in them. */
function renaming({ list, index, name }: StepItem, next: string): Input {
  const { items, shape } = list.layout.syntax;
  const isPartOfText = items.kind === "rows" || (shape === "bullets" && list.values.item(index!) !== name);
  if (!isPartOfText) return { type: "name", text: next };
  if (!/^[\w .@$/-]+$/.test(next) || !list.token(index!).includes(name))
    throw new Refusal(`${quoted(name)} has to be renamed by hand.`);
  return { type: "source", text: list.token(index!).replace(name, () => next) };
}

/** What a rule would report of a file, in a few words. Refuses where it could not be applied. */
export async function previewOfLink(file: SourceFile, link: Link, read: SourceReader): Promise<string> {
  const problems = await stepProblems(file, { links: [link], read });
  const fault = problems.find(({ step }) => !step);
  if (fault) throw new Refusal(fault.message);
  const words = { missing: "missing", extra: "extra", order: "out of order" };
  const byKind = groupBy(problems, ({ kind }): string => kind);
  const counts = Object.entries(words).flatMap(([kind, word]) =>
    byKind.has(kind) ? `${grouped(byKind.get(kind)!.length)} ${word}` : [],
  );
  return counts.join(", ") || "in step";
}

/** The name that a rule needs for a list; none for the one that its file as a whole is. Refuses a list that has no name. */
export async function nameInRule(file: SourceFile, list: List): Promise<string | undefined> {
  const whole = await unlessRefused(() => nameTreeOf(file, undefined));
  const isLines = !list.info.isParsed && whole?.list?.info.kind === "lines";
  const isOnlyListSoFar = Boolean(list.info.name) && !["entries", "lines", "elements"].includes(list.info.kind);
  if (isLines || (whole?.list?.isSameAs(list) && !isOnlyListSoFar)) return undefined;
  const name = await file.nameOf(list);
  if (name === undefined) throw new Refusal("A rule needs a list with a name, and this one has none.");
  return name;
}

/** The lists of a file that could be a source, those that share most names with `like` first. */
export async function likelySources(
  file: SourceFile,
  like: NameTree,
): Promise<{ name: string | undefined; count: number; shared: number }[]> {
  const wanted = new Set(like.items.map(({ name }) => name));
  const names = (await file.namedLists()).slice(0, MAX_SOURCE_CHOICES).map(({ info }) => info.name);
  const found = new Map<number, { name: string | undefined; count: number; shared: number }>();
  for (const name of [undefined, ...names]) {
    const tree = await unlessRefused(() => nameTreeOf(file, name));
    if (!tree?.list || (found.has(tree.list.info.start) && (!name || tree.list.info.kind === "entries"))) continue;
    found.set(tree.list.info.start, {
      name,
      count: tree.items.length,
      shared: tree.items.filter((item) => wanted.has(item.name)).length,
    });
  }
  return [...found.values()].sort((a, b) => b.shared - a.shared);
}

const MAX_SOURCE_CHOICES = 300;
