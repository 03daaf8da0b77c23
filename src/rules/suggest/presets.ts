import type { Runner } from "../../core/work";
import { RuleKeeper } from "../../operations/kept/rule-keeper";
import { globOf } from "../globs";
import { KeptFile } from "../kept-file";
import { PRESET_NAMES, PRESETS, type PresetName } from "../presets";
import { parseRule, type Rule, type WrittenRule } from "../rules";

/** How one file follows a preset. */
export interface Conformity {
  readonly path: string;
  /** How many pairs of neighbours its lists have, and how many problems. */
  readonly pairs: number;
  readonly problems: number;
}

/** What a survey has seen of a preset's files. */
export interface PresetSurvey {
  readonly files: Conformity[];
  /** Globs for those of them that were passed over. */
  readonly passedOver: Set<string>;
}

export interface PresetProposal {
  /** It holds today: it leaves out the files that stray. */
  readonly rule: WrittenRule;
  /** It takes those in too, and so needs a fix first. */
  readonly wholeRule: WrittenRule;
  readonly strays: readonly string[];
  readonly fileCount: number;
}

/** Fewer pairs may be in order by chance. npm and Go write their lists in order themselves, so one is enough there. */
const minPairsOf = (preset: PresetName): number => (preset === "npm" || preset === "go" ? 1 : 3);
/** What the preset `package.json` must show beyond the dependencies. */
const MIN_OTHER_PAIRS = 8;
/** A preset is nearly followed if this share of its neighbours is in order. */
const NEARLY = 0.9;
/** A rule that has to leave out more files than this is no longer short. */
const MAX_STRAYS = 8;

let rules: Rule[] | undefined;

/** The rule of each preset that matches a file. */
export function presetRulesFor(path: string): Rule[] {
  rules ??= PRESET_NAMES.flatMap((preset) => parseRule({ preset }));
  return rules.filter(({ matches }) => matches(path));
}

export async function conformityOf(model: KeptFile, runner: Runner): Promise<Omit<Conformity, "path">> {
  const keepers = (await runner.wait(model.kept())).keepers.filter((keeper) => keeper instanceof RuleKeeper);
  const pairs = keepers.reduce((sum, { list, spec }) => sum + list.count - list.sections(spec.sections).length, 0);
  const { errors } = (await model.file.outline()).whole.found;
  const isUnread = keepers.length === 0 ? errors.length > 0 : keepers.some(({ list }) => list.info.fault);
  return { pairs, problems: (await model.problems(runner)).length + Number(isUnread) };
}

/** The presets that a repository follows, or nearly. */
export function proposePresets(surveys: ReadonlyMap<PresetName, PresetSurvey>): PresetProposal[] {
  const proposals = new Map(PRESET_NAMES.map((preset) => [preset, proposalFor(preset, surveys.get(preset))]));
  const [all, dependencies] = [proposals.get("package.json"), proposals.get("npm")];
  const otherPairs = pairsIn(surveys.get("package.json")?.files) - pairsIn(surveys.get("npm")?.files);
  const takesAll =
    all &&
    otherPairs >= MIN_OTHER_PAIRS &&
    all.strays.length <= (dependencies?.strays.length ?? 0) + all.fileCount / 10;
  proposals.delete(takesAll ? "npm" : "package.json");
  return [...proposals.values()].filter((proposal) => proposal !== undefined);
}

/** Whether more of its files could not save a preset, so that they need not be read. */
export function isHopeless({ files }: PresetSurvey): boolean {
  return files.filter(({ problems }) => problems > 0).length > MAX_STRAYS;
}

const pairsIn = (files: readonly Conformity[] = []): number => files.reduce((sum, { pairs }) => sum + pairs, 0);

function proposalFor(preset: PresetName, survey: PresetSurvey | undefined): PresetProposal | undefined {
  if (!survey || PRESETS.get(preset)!.isNeverProposed) return undefined;
  const { files, passedOver } = survey;
  const strays = files.filter(({ problems }) => problems > 0).map(({ path }) => path);
  const problems = files.reduce((sum, file) => sum + file.problems, 0);
  const isFollowed = pairsIn(files) >= minPairsOf(preset) && problems <= (1 - NEARLY) * pairsIn(files);
  if (!isFollowed || isHopeless(survey)) return undefined;
  const ruleWithout = (excluded: readonly string[], kept: readonly Conformity[]): WrittenRule => {
    if (excluded.length === 0) return { preset };
    const globs = parseRule({ preset })[0]!.globs.filter(({ matches }) => kept.some(({ path }) => matches(path)));
    return { preset, files: [...globs.map(({ written }) => written), ...excluded.map((glob) => `!${glob}`)] };
  };
  return {
    rule: ruleWithout(
      [...passedOver, ...strays.map(globOf)],
      files.filter(({ problems }) => problems === 0),
    ),
    wholeRule: ruleWithout([...passedOver], files),
    strays,
    fileCount: files.filter((file) => file.pairs + file.problems > 0).length,
  };
}
