import type { Runner } from "../../core/work";
import type { FileFacts } from "../../document/profile";
import { isParsed } from "../../formats/format";
import type { Source } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { profileOf } from "../file-profile";
import { globOf } from "../globs";
import { parseStepRule } from "../in-step/step-rules";
import { KeptFile } from "../kept-file";
import type { PresetName } from "../presets";
import { parseRule, type Rule, type WrittenRule } from "../rules";
import { FolderSettings } from "../settings";
import { proposeListRules } from "./list-rules";
import { MIN_ITEMS, orderedListsOf, type OrderedList } from "./lists";
import { proposeStepRules, type StepProposal } from "./locales";
import { isMarkedGenerated, passedOverAs } from "./passed-over";
import { conformityOf, isHopeless, presetRulesFor, proposePresets, type PresetSurvey } from "./presets";
import { hasSortedRun } from "./sorted-runs";

export interface Proposal {
  /** It holds today. */
  readonly rule: WrittenRule;
  readonly fileCount: number;
  readonly itemCount?: number;
  /** The files that are not quite in order, which `rule` leaves out and `wholeRule` takes in. */
  readonly strays?: readonly string[];
  readonly wholeRule?: WrittenRule;
}

export interface SurveyedFile {
  /** From the folder that the rules are for. */
  readonly path: string;
  readonly facts: FileFacts;
  readonly settings: FolderSettings;
  /** The user has asked about this very file, so nothing is held against it. */
  readonly isNamed?: boolean;
  read(): Promise<Source>;
}

/** A team reads the whole proposal, so it is short. */
export const MAX_RULES = 25;
/** Nobody keeps a longer file of data or code by hand. */
const MAX_PARSED_LENGTH = 300_000;

/** Looks at the files of a repository, and proposes rules: the presets that it follows, then its other sorted lists. */
export class Survey {
  private readonly paths: string[] = [];
  private readonly followers: string[] = [];
  private readonly presets = new Map<PresetName, PresetSurvey>();
  private readonly lists: OrderedList[] = [];
  /** For each file, the names of the lists that each preset would keep. */
  private readonly presetLists = new Map<string, Map<PresetName, Set<string | undefined>>>();

  constructor(private readonly runner: Runner) {}

  /** Gives nothing to wait for where the file's path says enough, as it does for most. */
  look(file: SurveyedFile): Promise<void> | undefined {
    const { path, facts, settings, isNamed } = file;
    this.paths.push(path);
    if (settings.linksOf(facts).length > 0) this.followers.push(path);
    const isAdopted = ({ preset }: Rule): boolean =>
      settings.rules.some((own) => own.preset === preset || (own.preset === "package.json" && preset === "npm"));
    const presets = presetRulesFor(path).filter((rule) => !isAdopted(rule));
    const passedOver = isNamed ? undefined : passedOverAs(path);
    if (passedOver !== undefined) return void this.passOver(presets, passedOver);
    const { isOneList, format } = profileOf(facts, settings);
    if (presets.length === 0 && isOneList !== "always" && !isParsed(format)) return undefined;
    return this.read(file, presets).catch((error: unknown) => {
      // A file that we cannot read is none that a rule could keep.
      if (isNamed || !(error instanceof Refusal)) throw error;
      this.passOver(presets, globOf(path));
    });
  }

  proposals(): Proposal[] {
    const presets = proposePresets(this.presets);
    const rules = presets.flatMap(({ wholeRule }) => parseRule(wholeRule));
    const isOfPreset = ({ path, name }: OrderedList): boolean =>
      rules.some(({ preset }) => this.presetLists.get(path)?.get(preset!)?.has(name));
    const lists = this.lists
      .filter((list) => !isOfPreset(list))
      .sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    const all = proposeListRules(lists, this.paths);
    const largest = new Set(all.toSorted((a, b) => b.itemCount - a.itemCount).slice(0, MAX_RULES - presets.length));
    return [...presets, ...all.filter((proposal) => largest.has(proposal))];
  }

  /** Those for the sets of translations that no rule keeps in step yet. They need not hold today. */
  stepProposals(): StepProposal[] {
    const isNew = ({ rule }: StepProposal): boolean => !this.followers.some(parseStepRule(rule).matches);
    return proposeStepRules(this.paths).filter(isNew).slice(0, MAX_RULES);
  }

  private async read({ path, facts, settings, isNamed, read }: SurveyedFile, presets: readonly Rule[]): Promise<void> {
    const source = await read();
    if (!isNamed && isMarkedGenerated(source.text)) return this.passOver(presets, globOf(path));
    const model = KeptFile.open(source, facts, settings);
    const listsByPreset = new Map<PresetName, Set<string | undefined>>();
    for (const rule of presets.filter((each) => !isHopeless(this.surveyOf(each)))) {
      const kept = isParsed(model.file.profile.format)
        ? new KeptFile(model.file, [rule], settings)
        : KeptFile.open(source, { ...facts, path }, new FolderSettings({ keepSorted: [{ preset: rule.preset }] }));
      const conformity = await conformityOf(kept, this.runner);
      this.surveyOf(rule).files.push({ path, ...conformity });
      const names = (await kept.kept()).keepers.map(({ list: { info } }) => (info.isParsed ? info.name : undefined));
      listsByPreset.set(rule.preset!, new Set(names));
    }
    if (presets.length > 0) this.presetLists.set(path, listsByPreset);
    // A catalogue of messages has no other list, and is long.
    if (presets.some(({ preset }) => preset === "translations")) return;
    const isWorthReading =
      isNamed ||
      model.file.profile.isOneList === "always" ||
      (source.text.length <= MAX_PARSED_LENGTH && hasSortedRun(source.text, MIN_ITEMS));
    if (!isWorthReading) return;
    for (const list of await orderedListsOf(model, this.runner)) this.lists.push({ ...list, path });
  }

  private passOver(presets: readonly Rule[], glob: string): void {
    for (const rule of presets) this.surveyOf(rule).passedOver.add(glob);
  }

  private surveyOf({ preset }: Rule): PresetSurvey {
    if (!this.presets.has(preset!)) this.presets.set(preset!, { files: [], passedOver: new Set() });
    return this.presets.get(preset!)!;
  }
}

/** Whether a proposal has a file to keep as things stand. */
export const holdsToday = ({ fileCount, strays = [] }: Proposal): boolean => strays.length < fileCount;
