// Rules that keep the translations of a repository in step, told from its paths alone.

import { groupBy } from "../../core/groups";
import { compileGlob, globOf } from "../globs";
import type { WrittenStepRule } from "../in-step/step-rules";
import { passedOverAs } from "./passed-over";

export interface StepProposal {
  readonly rule: WrittenStepRule;
  /** The paths of the files that would follow. */
  readonly followers: readonly string[];
}

const CATALOGUE =
  /\.(?:json[c5]?|ya?ml|toml|po|arb|strings|resx|resw|xlf|xliff|ftl|properties|php|[jt]s)$|(?:^|\/)strings\.xml$/;
/** Formats that hold other things too. Their paths have to say that they are translations. */
const ANY_DATA = /\.(?:json[c5]?|ya?ml|toml|php|[jt]s)$/;

const OF_TRANSLATIONS = /locale|locali[sz]|i18n|l10n|intl|lang|translat|messages|strings/i;
/** Matches before what may be a locale in a path. The groups are that, and its language. */
const LOCALE = /(?<=^|[/._-])(?=(([a-z]{2,3})(?:[-_]r?(?:[A-Z][a-z]{3}|[A-Za-z]{2}|\d{3}))*)[/.])/g;

/** Matches what passes for a locale among others: a rare language, `sr@latin`, Android's `b+es+419`. */
const ANY_LOCALE = /^(?:b\+)?[a-z]{2,3}(?:[-_@.+][\w.@+-]+)?$/;

let languageNames: Intl.DisplayNames | undefined;

function isLanguage(code: string): boolean {
  languageNames ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return languageNames.of(code) !== undefined;
}

interface Placed {
  readonly path: string;
  readonly locale: string;
  readonly before: string;
  readonly after: string;
}

/** The ways to read a path as having a locale. The region of one is no other. */
function localesIn(path: string): Placed[] {
  const all = Array.from(path.matchAll(LOCALE))
    .filter(([, , language]) => isLanguage(language!))
    .map(({ 1: locale = "", index }) => ({
      path,
      locale,
      before: path.slice(0, index),
      after: path.slice(index + locale.length),
    }));
  return all.filter(({ after }, at) => after !== all[at - 1]?.after);
}

/** One rule for each set of files that differ only in their locale, and have an English or a neutral one to follow. */
export function proposeStepRules(allPaths: readonly string[]): StepProposal[] {
  const paths = allPaths.filter(
    (path) => CATALOGUE.test(path) && (!ANY_DATA.test(path) || OF_TRANSLATIONS.test(path)) && !passedOverAs(path),
  );
  const placed = paths.flatMap(localesIn);
  const known = new Set(allPaths);
  const sets = Array.from(groupBy(placed, ({ before, after }) => `${before}\0${after}`).values()).flatMap((members) => {
    const source = sourceOf(members, known);

    return source !== undefined && members.some(({ path }) => path !== source) ? { ...members[0]!, source } : [];
  });
  // The files of one locale's folder share a rule.
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
  const extensionOf = (path: string): string => path.slice(path.lastIndexOf("."));
  const families = groupBy(sets, ({ before, after, source, path }) =>
    after.includes("/") && source.endsWith(path.slice(path.lastIndexOf("/")))
      ? [before, folderOf(after), extensionOf(after), folderOf(source)].join("\0")
      : [before, after].join("\0"),
  );
  const proposals = Array.from(families.values(), (family): StepProposal => {
    const { before, after, source } = family[0]!;
    const isShared = family.length > 1;
    const glob = `${globOf(before)}*${isShared ? `${globOf(folderOf(after))}*${extensionOf(after)}` : globOf(after)}`;
    const sources = new Set(family.map((set) => set.source));
    const matched = allPaths
      .filter(compileGlob(glob))
      .filter((path) => !sources.has(path) && !(isShared && folderOf(path) === folderOf(source)));
    const follows = (path: string): boolean =>
      ANY_LOCALE.test(
        path.slice(before.length, isShared ? folderOf(path).length - folderOf(after).length : -after.length),
      ) &&
      (!isShared || known.has(folderOf(source) + path.slice(folderOf(path).length)));
    const others = matched.filter((path) => !follows(path));
    const rule = {
      files: others.length > 0 ? [glob, ...others.map((path) => `!${globOf(path)}`)] : glob,
      ...(ANY_DATA.test(source) && { deep: true }),
      like: { file: isShared ? `${folderOf(source)}{name}` : source },
    };
    return { rule, followers: matched.filter(follows) };
  });
  const taken = new Set<string>();
  return proposals
    .filter(({ rule, followers }) => [rule.files].flat().length <= 1 + Math.max(MAX_LEFT_OUT, followers.length / 10))
    .sort((a, b) => b.followers.length - a.followers.length)
    .filter(
      ({ followers }) => !followers.some((path) => taken.has(path)) && followers.every((path) => taken.add(path)),
    );
}

/** A rule that has to leave out more files than this is no longer short. */
const MAX_LEFT_OUT = 8;

/** A template, the file without a locale as in `values/strings.xml` and `App.resx`, or else the English one. */
function sourceOf(members: readonly Placed[], known: ReadonlySet<string>): string | undefined {
  const { before, after } = members[0]!;
  const template = after.endsWith(".po") ? [...known].find((path) => isTemplateOf(path, before, after)) : undefined;
  const neutral = /[._-]$/.test(before) && !ANY_DATA.test(after) ? before.slice(0, -1) + after : undefined;
  const english = ["en", "en-US", "en_US", "en-us", "en-GB", "en_GB"].flatMap(
    (wanted) => members.find(({ locale }) => locale === wanted)?.path ?? [],
  );
  return template ?? (neutral !== undefined && known.has(neutral) ? neutral : english[0]);
}

function isTemplateOf(path: string, before: string, after: string): boolean {
  if (!path.endsWith(".pot") || !path.startsWith(before)) return false;
  return after === ".po"
    ? !path.slice(before.length).includes("/")
    : `/${path}`.endsWith(`${after.slice(after.lastIndexOf("/"))}t`);
}
