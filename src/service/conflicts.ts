import type { Runner } from "../core/work";
import { changeOf, compose, type Change } from "../document/change";
import { resolveConflict } from "../merge/conflict";
import { KeptFile } from "../rules/kept-file";
import type { Conflict } from "../text/conflicts";
import { mapOffset } from "../text/edits";
import { lineNumber } from "../text/lines";
import { Refusal } from "../text/refusal";

export interface Resolutions {
  readonly change: Change;
  /** How many conflicts the change ends. */
  readonly count: number;
  /** The others, by their line afterwards. */
  readonly left: readonly { readonly line: number; readonly reason: string }[];
  /** Without the base, every item of both sides has stayed. */
  readonly hasBase: boolean;
}

/** Merges the conflicts of a file that lie in lists and leave no doubt. With `only`, that one and those of its list. */
export async function resolveConflicts(
  model: KeptFile,
  runner: Runner,
  baseText?: string,
  only?: Conflict,
): Promise<Resolutions> {
  const { file } = model;
  let change = changeOf(file, []);
  let hasBase = true;
  const refused: { start: number; reason: string }[] = [];
  for (const { start } of only ? [only] : file.conflicts) {
    const current = model.withFile(change.result());
    const place = mapOffset(change.edits, start, "start");
    const conflict = current.file.conflicts.find((each) => each.start === place);
    if (!conflict) continue;
    try {
      const resolution = await resolveConflict(current, conflict, runner, baseText);
      hasBase &&= resolution.hasBase;
      change = compose(file, change, changeOf(current.file, [resolution.edit]));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refused.push({ start, reason: error.reason });
    }
  }
  const { text, conflicts } = change.result();
  const left = refused.map(({ start, reason }) => ({
    line: lineNumber(text, mapOffset(change.edits, start, "start")),
    reason,
  }));
  return { change, count: file.conflicts.length - conflicts.length, left, hasBase };
}

/** `Line 4: It is not in a list.` for each conflict that is left. */
export function reasonsFor({ left }: Resolutions): string {
  return left.map(({ line, reason }) => `Line ${line}: ${reason}`).join(" ");
}
