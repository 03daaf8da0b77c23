/**
 * What rules and requests call a list: a JSON Pointer in data, a variable in code, a heading in Markdown. Several lists
 * of a file may have one stem. The second is then written `stem#2`, and so on.
 */
export class ListPath {
  constructor(
    readonly stem: string,
    /** From 1. */
    readonly occurrence = 1,
  ) {}

  /** A key may itself end in `#2`, so this tells only where to look: compare what is found by its `toString`. */
  static parse(name: string): ListPath {
    const [, stem = name, occurrence = 1] = /^(.*)#(\d+)$/s.exec(name) ?? [];
    return new ListPath(stem, Number(occurrence));
  }

  /** The stem with `*` for each index of an array: what is left of the path when items come and go around the list. */
  get withoutPositions(): string {
    return this.stem.replace(/\/\d+(?=\/|$)/g, "/*");
  }

  /** Whether this is the path of a list inside the one at `outer`. */
  isBelow(outer: ListPath): boolean {
    return this.stem.startsWith(`${outer.stem}/`);
  }

  toString(): string {
    return this.occurrence > 1 ? `${this.stem}#${this.occurrence}` : this.stem;
  }
}

/** Gives each list of a file, in the order of asking, a path that no other has. */
export function uniquePaths(): (stem: string) => ListPath {
  const taken = new Set<string>();
  const occurrences = new Map<string, number>();
  return (stem) => {
    let path = new ListPath(stem, occurrences.get(stem) ?? 1);
    while (taken.has(String(path))) path = new ListPath(stem, path.occurrence + 1);
    taken.add(String(path));
    occurrences.set(stem, path.occurrence);
    return path;
  };
}

/** Whether a list with this stem can have a path whose text `ListPath.parse` gave the stem `wanted`. */
export function mayHaveStem(stem: string, wanted: string): boolean {
  return stem.startsWith(wanted) && (stem === wanted || ListPath.parse(stem).stem === wanted);
}
