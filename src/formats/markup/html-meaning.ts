import type { Element } from "../../list/layout-builder";
import { CELLS_OF_ROW, doubtful, fixed, pinningTies, type Meaning } from "../../list/meaning";

/** The elements that are the items of something. Any other is a part of the page. */
const ITEMS = /^(?:li|option|optgroup|tr|meta|link)$/i;

const FIXED: Readonly<Record<string, string>> = {
  script: "Scripts run in the order in which they stand.",
  source: "The first source that fits is taken.",
  style: "A later style sheet overrides an earlier one.",
};

/** A cursor in a cell means the rows. */
export const isTableCell = (tagName: string): boolean => /^t[dh]$/i.test(tagName);

/** What the order of a run of HTML elements of one name means. */
export function meaningOfHtml(tagName: string, elements: readonly Element[]): Meaning {
  const having = (name: RegExp, value = /^/): Element[] =>
    elements.filter((element) =>
      element.properties!().some((property) => name.test(property.name) && value.test(property.text)),
    );
  const lowerName = having(/^rel$/i, /\bstylesheet\b/i).length > 1 ? "style" : tagName.toLowerCase();
  if (Object.hasOwn(FIXED, lowerName)) return { verdict: fixed(FIXED[lowerName]!) };
  if (having(/^v-else(?:-if)?$/).length > 0) return { verdict: fixed("A v-else has to follow its v-if.") };
  if (!ITEMS.test(tagName))
    return { verdict: isTableCell(tagName) ? CELLS_OF_ROW : doubtful("These elements are shown in their order.") };
  const isHeader = (row: number): boolean =>
    /<th[\s>]/i.test(elements[row]!.value) && !/<td[\s>]/i.test(elements[row]!.value);
  return lowerName === "tr"
    ? { ties: () => pinningTies(elements.length, isHeader, "A row of headings stays above its rows.") }
    : {};
}
