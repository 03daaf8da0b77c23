import properties from "mdn-data/css/properties.json";
import type { Tie } from "../../list/layout";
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
};
const SIDES = ["top", "right", "bottom", "left"];

const known = new Map<string, readonly string[]>();

/** The longhands that a property can set. One with a vendor's prefix, or a hack, counts as the standard one. */
export function longhandsOf(property: string): readonly string[] {
  if (/^(?:--|[$@])/.test(property)) return [property];
  const name = property.toLowerCase().replace(/^[*_]|^-[a-z]+-|\+_?$/g, "");
  if (!known.has(name)) {
    known.set(name, [name]);
    known.set(name, [...new Set([name, ...partsOf(name).flatMap(longhandsOf)])]);
  }
  return known.get(name)!;
}

function partsOf(name: string): string[] {
  const { initial, computed } = Object.hasOwn(TABLE, name) ? TABLE[name]! : { initial: undefined, computed: undefined };
  const listed = [initial, computed].flatMap((parts) => (Array.isArray(parts) ? (parts as string[]) : []));
  return [...listed, ...(Object.hasOwn(ALSO_SETS, name) ? ALSO_SETS[name]!.split(" ") : []), ...physicalOf(name)];
}

/** Which side a logical property sets depends on the direction of writing, so it may be any. */
function physicalOf(name: string): string[] {
  const [, before, after] = /^((?:min-|max-)?)(?:inline|block)-size()$/.exec(name) ?? [];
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
  let lastAll: number | undefined;
  names.forEach((name, second) => {
    const longhands = longhandsOf(name);
    const firsts =
      name === "all" ? lastSetters.values() : longhands.map((longhand) => lastSetters.get(longhand) ?? lastAll);
    for (const first of new Set(firsts)) {
      if (first !== undefined)
        ties.push({
          first,
          second,
          isKept: true,
          why: `${quoted(names[first]!)} and ${quoted(name)} can set the same property, so their order matters.`,
        });
    }
    if (name === "all") {
      lastSetters.clear();
      lastAll = second;
    }
    for (const longhand of longhands) lastSetters.set(longhand, second);
  });
  return ties;
}
