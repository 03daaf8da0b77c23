import { groupBy } from "../core/groups";
import type { List } from "../list/list";
import { identitiesOf, itemNames, type ItemName } from "../list/sameness";
import type { Entry } from "../operations/rewrite";
import { entryOf } from "../operations/write/slots";
import { mapVersions, presentVersions, type Versions } from "./versions";

/** An item of one version of a list, as a merge knows it. */
export interface NamedItem {
  readonly index: number;
  /** What it shares with its other versions: its name, or where that does not tell it from others, all its content. */
  readonly name: string;
  readonly isNameTrusted: boolean;
  /** Equal for two items that differ only in spelling, such as their quotes. */
  readonly content: string;
  /** What a member or a record holds besides its name, and would keep under another. */
  readonly substance?: string;
  readonly entry: Entry;
}

/**
 * The items of each version of a list, and of the result of its merge if that is given. They are named together, since a
 * name must mean the same in all.
 */
export function namedItems(lists: Versions<List>, merged?: List): Versions<NamedItem[]> & { merged: NamedItem[] } {
  // A version may lack the item that shows how its list is named.
  const shared = presentVersions(lists).find(({ layout }) => layout.naming)?.layout.naming;
  const namesOf = (list: List): ItemName[] => itemNames(list, list.layout.naming ?? shared);
  const names = mapVersions(lists, namesOf);
  const repeated = new Set<string>();
  for (const version of presentVersions(names)) {
    for (const [text, namesakes] of groupBy(version, (name) => name.text)) {
      if (namesakes.length > 1) repeated.add(text);
    }
  }
  const itemsOf = (list: List, ownNames: readonly ItemName[]): NamedItem[] => {
    const isMapping = list.layout.syntax.items.kind === "members";
    const identities = identitiesOf(list);
    return ownNames.map((name, index) => {
      const isUsable = name.isTrusted || !repeated.has(name.text);
      const content = isMapping ? list.body(index) : identities[index]!;
      return {
        index,
        name: isUsable ? `name ${name.text}` : `content ${content}`,
        isNameTrusted: name.isTrusted,
        content,
        substance: name.isTrusted ? substanceOf(list, index, name.text) : undefined,
        entry: { ...entryOf(list.layout, list.cell(index)), value: list.values.item(index) },
      };
    });
  };
  return {
    ...mapVersions(lists, (list, side) => itemsOf(list, names[side]!)),
    merged: merged ? itemsOf(merged, namesOf(merged)) : [],
  };
}

function substanceOf(list: List, item: number, name: string): string | undefined {
  const { text, syntax, naming } = list.layout;
  const { tokenEnd, bodyEnd } = list.cell(item);
  // The name of a requirement is all that it is, and two may well share a version.
  if (syntax.items.kind === "values" && naming) return undefined;
  const rest = syntax.items.kind === "members" ? text.slice(tokenEnd, bodyEnd) : list.body(item).replace(name, "");
  return rest.replace(/\s+/g, "") || undefined;
}

/** For each name, the items that have it in each version. */
export function itemsByName(items: Versions<readonly NamedItem[]>): Map<string, Required<Versions<NamedItem[]>>> {
  const { base, ours, theirs } = mapVersions(items, (version) => groupBy(version, ({ name }) => name));
  const names = new Set([...ours.keys(), ...theirs.keys(), ...(base?.keys() ?? [])]);
  return new Map(
    Array.from(names, (name) => [
      name,
      { base: base?.get(name) ?? [], ours: ours.get(name) ?? [], theirs: theirs.get(name) ?? [] },
    ]),
  );
}
