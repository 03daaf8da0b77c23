import type { KeptFile } from "../rules/kept-file";
import { applyEdits, type Edit } from "../text/edits";

export const SIDES = ["base", "ours", "theirs"] as const;
export type Side = (typeof SIDES)[number];

/** One thing in the three versions of a merge. The base is absent where it is not known, or does not have the thing. */
export interface Versions<T> {
  readonly base?: T;
  readonly ours: T;
  readonly theirs: T;
}

export function mapVersions<T, U>(versions: Versions<T>, change: (version: T, side: Side) => U): Versions<U> {
  return {
    base: versions.base === undefined ? undefined : change(versions.base, "base"),
    ours: change(versions.ours, "ours"),
    theirs: change(versions.theirs, "theirs"),
  };
}

export async function allVersions<T>({ base, ours, theirs }: Versions<Promise<T>>): Promise<Versions<T>> {
  // Awaited in turn, a second failure would have nobody to handle it.
  const all = await Promise.all([base, ours, theirs]);
  return { base: all[0], ours: all[1], theirs: all[2] };
}

/** Whether both sides changed a text, each in its own way. */
export function areAllDifferent({ base, ours, theirs }: Versions<string>): boolean {
  return ours !== theirs && base !== ours && base !== theirs;
}

/** The versions that are there. */
export function presentVersions<T>({ base, ours, theirs }: Versions<T>): T[] {
  return base === undefined ? [ours, theirs] : [base, ours, theirs];
}

/** The versions of a file, each after its own edits, which may come in any order. */
export function editedVersions(models: Versions<KeptFile>, edits: Record<Side, readonly Edit[]>): Versions<KeptFile> {
  return mapVersions(models, (model, side) => {
    const ordered = edits[side].toSorted((a, b) => a.start - b.start);
    return ordered.length > 0 ? model.withFile(model.file.withText(applyEdits(model.file.text, ordered))) : model;
  });
}
