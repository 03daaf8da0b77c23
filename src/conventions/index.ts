import type { Format } from "../formats/format";
import { Flag } from "../list/cells";
import type { Layout } from "../list/layout";
import { withMeaning } from "../list/meaning";
import { ANY_FILE } from "./any-file";
import { BAZEL } from "./bazel";
import { CARGO } from "./cargo";
import { COMPOSER } from "./composer";
import type { Convention, Place } from "./convention";
import { DOTNET } from "./dotnet";
import { FIRST_MATCH } from "./first-match";
import { GO_MODULES } from "./go-modules";
import { IMPORTS } from "./imports";
import { ISORT_COMMENTS } from "./isort-comments";
import { JOINED } from "./joined";
import { JVM_BUILDS } from "./jvm-builds";
import { asksToKeepOrder, KEPT_BY_OWNER } from "./keep-order";
import { KNOWN_KEYS } from "./known-keys";
import { KUBERNETES } from "./kubernetes";
import { NPM } from "./npm";
import { PYTHON_PACKAGES } from "./python-packages";
import { RUBY_GEMS } from "./ruby-gems";
import { SCRIPT_IMPORTS } from "./script-imports";
import { TABLES } from "./tables";
import { TERRAFORM } from "./terraform";
import { TOOLS } from "./tools";
import { TRANSLATIONS } from "./translations";
import { XML_VOCABULARIES } from "./xml-vocabularies";

/**
 * Where several fit a list, a later one overrides the naming and the order of an earlier one. Presets are listed and
 * proposed in this order too.
 */
export const CONVENTIONS: readonly Convention[] = [
  ...ANY_FILE,
  ...IMPORTS,
  ...SCRIPT_IMPORTS,
  ...TABLES,
  ...NPM,
  ...COMPOSER,
  ...CARGO,
  ...PYTHON_PACKAGES,
  ...GO_MODULES,
  ...RUBY_GEMS,
  ...JVM_BUILDS,
  ...DOTNET,
  ...BAZEL,
  ...KUBERNETES,
  ...KNOWN_KEYS,
  ...TERRAFORM,
  ...TRANSLATIONS,
  ...XML_VOCABULARIES,
  ...FIRST_MATCH,
  ...ISORT_COMMENTS,
  ...JOINED,
  ...TOOLS,
];

/** Those that may hold in a file. */
export function conventionsFor(path: string, format: Format): Convention[] {
  const lowerPath = path.toLowerCase();
  const fileName = lowerPath.slice(lowerPath.lastIndexOf("/") + 1);
  return CONVENTIONS.filter(
    ({ files, paths, languages }) =>
      (files?.test(fileName) ?? true) &&
      (paths?.test(lowerPath) ?? true) &&
      (languages?.test(format.languageIds) ?? true),
  );
}

export function fitsPlace({ kinds, lists }: Convention, { kind, stem }: Place): boolean {
  return kinds.includes(kind) && (lists?.test(stem()) ?? true);
}

/** A layout with what its owner's comment and the conventions of its file say of it. */
export function withConventions(layout: Layout, conventions: readonly Convention[], place: Place): Layout {
  let interpreted = layout;
  for (const { meaning, negations } of conventions.filter((convention) => fitsPlace(convention, place))) {
    if (negations) markNegations(layout, negations);
    interpreted = withMeaning(interpreted, meaning?.(interpreted, place));
  }
  return asksToKeepOrder(layout, place.start) ? { ...interpreted, verdict: KEPT_BY_OWNER } : interpreted;
}

function markNegations(
  { text, open, close, cells, values }: Layout,
  { mark, item }: NonNullable<Convention["negations"]>,
): void {
  if (!text.slice(open, close).includes(mark)) return;
  for (let index = 0; index < cells.count; index++) {
    if (item.test(values.item(index)))
      cells.set(index, { ...cells.at(index), flags: cells.flags(index) | Flag.Negated });
  }
}
