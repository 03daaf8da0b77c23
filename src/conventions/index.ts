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
import { KUBERNETES } from "./kubernetes";
import { NPM } from "./npm";
import { ORDERED_SETTINGS } from "./ordered-settings";
import { PYTHON_PACKAGES } from "./python-packages";
import { RUBY_GEMS } from "./ruby-gems";
import { TABLES } from "./tables";
import { TERRAFORM } from "./terraform";
import { TRANSLATIONS } from "./translations";
import { XML_VOCABULARIES } from "./xml-vocabularies";

/** Where several fit a list, a later one overrides the naming and the order of an earlier one. */
export const CONVENTIONS: readonly Convention[] = [
  ...ANY_FILE,
  ...IMPORTS,
  ...TABLES,
  ...BAZEL,
  ...CARGO,
  ...COMPOSER,
  ...DOTNET,
  ...GO_MODULES,
  ...JVM_BUILDS,
  ...KUBERNETES,
  ...NPM,
  ...PYTHON_PACKAGES,
  ...RUBY_GEMS,
  ...TERRAFORM,
  ...TRANSLATIONS,
  ...XML_VOCABULARIES,
  ...FIRST_MATCH,
  ...ISORT_COMMENTS,
  ...JOINED,
  ...ORDERED_SETTINGS,
];

/** Those of the file that was last asked about. Its lists are mostly asked about together. */
let ofFile: (Pick<Place, "fileName" | "format"> & { readonly conventions: readonly Convention[] }) | undefined;

export function conventionsAt({ fileName, format, kind, stem }: Place): Convention[] {
  if (ofFile?.fileName !== fileName || ofFile.format !== format) {
    const fits = ({ files, languages }: Convention): boolean =>
      (files?.test(fileName.toLowerCase()) ?? true) && (languages?.test(format.languageIds) ?? true);
    ofFile = { fileName, format, conventions: CONVENTIONS.filter(fits) };
  }
  return ofFile.conventions.filter(({ kinds, lists }) => kinds.includes(kind) && (lists?.test(stem()) ?? true));
}

/** A layout with what its owner's comment and the conventions of its file say of it. */
export function withConventions(layout: Layout, place: Place): Layout {
  let interpreted = layout;
  for (const { meaning, negations } of conventionsAt(place)) {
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
