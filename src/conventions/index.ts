import { Flag } from "../list/cells";
import type { Layout } from "../list/layout";
import { withMeaning } from "../list/meaning";
import { ANY_FILE } from "./any-file";
import type { Convention, Place } from "./convention";
import { DOTNET } from "./dotnet";
import { asksToKeepOrder, KEPT_BY_OWNER } from "./keep-order";
import { KUBERNETES } from "./kubernetes";
import { NPM } from "./npm";
import { PYTHON_PACKAGES } from "./python-packages";
import { XML_VOCABULARIES } from "./xml-vocabularies";

export const CONVENTIONS: readonly Convention[] = [
  ...ANY_FILE,
  ...DOTNET,
  ...KUBERNETES,
  ...NPM,
  ...PYTHON_PACKAGES,
  ...XML_VOCABULARIES,
];

export function conventionsAt(place: Place): Convention[] {
  const fileName = place.fileName.toLowerCase();
  return CONVENTIONS.filter(
    ({ kinds, files, lists }) =>
      kinds.includes(place.kind) && (files?.test(fileName) ?? true) && (lists?.test(place.stem()) ?? true),
  );
}

/** A layout with what its owner's comment and the conventions of its file say of it. */
export function withConventions(layout: Layout, place: Place): Layout {
  let interpreted = layout;
  for (const { meaning, negations } of conventionsAt(place)) {
    if (negations) markNegations(layout, negations);
    interpreted = withMeaning(interpreted, meaning?.(layout, place));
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
