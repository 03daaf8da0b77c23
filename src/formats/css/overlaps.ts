import properties from "mdn-data/css/properties.json";
import { addToGroup } from "../../core/groups";
import type { Tie } from "../../list/meaning";
import { quoted } from "../../text/refusal";

const TABLE = properties as unknown as Readonly<Record<string, { initial: unknown; computed: unknown }>>;

/** What the table lacks: properties that a shorthand only resets, and other names for one property. */
const ALSO_SETS: Readonly<Record<string, string>> = {
  border: "border-image",
  font: "font-kerning font-size-adjust font-feature-settings font-variation-settings font-optical-sizing font-language-override",
  "font-variant":
    "font-variant-caps font-variant-ligatures font-variant-numeric font-variant-east-asian font-variant-alternates font-variant-position font-variant-emoji",
  "font-stretch": "font-width",
  "font-synthesis": "font-synthesis-weight font-synthesis-style font-synthesis-small-caps",
  "white-space": "white-space-collapse text-wrap",
  "word-wrap": "overflow-wrap",
  "grid-row-gap": "row-gap",
  "grid-column-gap": "column-gap",
  "page-break-after": "break-after",
  "page-break-before": "break-before",
  "page-break-inside": "break-inside",
  "text-align": "text-align-last",
  mask: "mask-border",
  animation: "animation-range animation-composition",
  "color-adjust": "print-color-adjust",
  "column-break-after": "break-after",
  "column-break-before": "break-before",
  "column-break-inside": "break-inside",
  "grid-gap": "gap",
  "line-clamp": "max-lines block-ellipsis continue",
  "mask-box-image": "mask-border",
  "vertical-align": "alignment-baseline baseline-shift baseline-source",
};
/**
 * A property counts as a part of one that its name begins with, since the table does not know them all. These are the
 * known exceptions.
 */
const INDEPENDENT =
  /^(?:border-(?:collapse|spacing|.*radius)$|flex-(?:direction|flow|wrap)$|(?:clip|color|contain|content|fill|page|position|stroke|transform)-|outline-offset$|overflow-(?:anchor|clip-margin|scrolling|style|wrap)$|perspective-origin$|text-decoration-skip|font-smoothing$)/;
const SIDES = ["top", "right", "bottom", "left"];

const known = new Map<string, readonly string[]>();

/** The longhands that a property can set. One with a vendor's prefix, or a hack, counts as the standard one. */
export function longhandsOf(property: string): readonly string[] {
  if (/^(?:--|[$@])/.test(property)) return [property];
  const name = standardName(property);
  if (!known.has(name)) {
    known.set(name, [name]);
    known.set(name, [...new Set([name, ...partsOf(name).flatMap(longhandsOf)])]);
  }
  return known.get(name)!;
}

/** Before the standard had them, browsers spelt logical properties in their own way. */
function standardName(property: string): string {
  return property
    .toLowerCase()
    .replace(/^[*_]|^-[a-z]+-|\+_?$/g, "")
    .replace(/^(margin|padding|border)-(start|end)(?=$|-(?:width|style|color)$)/, "$1-inline-$2")
    .replace(
      /^(margin|padding|border)-(before|after)(?=$|-(?:width|style|color)$)/,
      (_, box: string, side: string) => `${box}-block-${side === "before" ? "start" : "end"}`,
    )
    .replace(/logical-(?:width|height)$/, "inline-size");
}

/** For each of the names, those others that begin with it and may be parts of it. */
function partsByName(properties: readonly string[]): Map<string, string[]> {
  const names = new Set(properties.filter((property) => !/^(?:--|[$@])/.test(property)).map(standardName));
  const parts = new Map<string, string[]>();
  for (const name of names) {
    for (const { index } of name.matchAll(/-/g)) {
      const whole = name.slice(0, index);
      const isIndependent = INDEPENDENT.test(name) && INDEPENDENT.exec(name)![0].length > whole.length;
      if (names.has(whole) && !isIndependent) addToGroup(parts, whole, name);
    }
  }
  return parts;
}

function partsOf(name: string): string[] {
  const entry = [name, `-webkit-${name}`].find((each) => Object.hasOwn(TABLE, each));
  const { initial, computed } = entry === undefined ? { initial: undefined, computed: undefined } : TABLE[entry]!;
  const listed = [initial, computed].flatMap((parts) => (Array.isArray(parts) ? (parts as string[]) : []));
  return [...listed, ...(Object.hasOwn(ALSO_SETS, name) ? ALSO_SETS[name]!.split(" ") : []), ...physicalOf(name)];
}

/** Which side a logical property sets depends on the direction of writing, so it may be any. */
function physicalOf(name: string): string[] {
  const [, before, after] = /^((?:min-|max-|contain-intrinsic-)?)(?:inline|block)-size()$/.exec(name) ?? [];
  if (after !== undefined) return [`${before}width`, `${before}height`];
  if (/^border-(?:start|end)-(?:start|end)-radius$/.test(name)) return ["border-radius"];
  const [, owner, part = ""] = /^(.*?)-(?:inline|block)(?:-start|-end)?(-width|-style|-color)?$/.exec(name) ?? [];
  if (owner === undefined) return [];
  return owner === "inset" ? SIDES : [...SIDES.map((side) => `${owner}-${side}${part}`), `${owner}-x`, `${owner}-y`];
}

/** The ties that keep declarations in order which can set the same property. */
export function overlapTies(names: readonly string[]): Tie[] {
  const ties: Tie[] = [];
  const lastSetters = new Map<string, number>();
  const parts = partsByName(names);
  let lastAll: number | undefined;
  names.forEach((name, second) => {
    const longhands = [...longhandsOf(name), ...(parts.get(standardName(name)) ?? [])];
    const firsts =
      name.toLowerCase() === "all"
        ? lastSetters.values()
        : longhands.map((longhand) => lastSetters.get(longhand) ?? lastAll);
    for (const first of new Set(firsts)) {
      if (first !== undefined)
        ties.push({
          first,
          second,
          isKept: true,
          isOverride: true,
          why: `${quoted(names[first]!)} and ${quoted(name)} can set the same property, so their order matters.`,
        });
    }
    if (name.toLowerCase() === "all") {
      lastSetters.clear();
      lastAll = second;
    }
    for (const longhand of longhands) lastSetters.set(longhand, second);
  });
  return ties;
}
