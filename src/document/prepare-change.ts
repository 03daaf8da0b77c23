import type { Runner } from "../core/work";
import { List } from "../list/list";
import type { Outcome } from "../operations/rewrite";
import { checkMeaning, type Mandate } from "../operations/verdicts";
import { writeList } from "../operations/write/write";
import { growthOf, type Edit } from "../text/edits";
import { checkResultLength } from "../text/limits";
import { Refusal } from "../text/refusal";
import { changeOf, type Change } from "./change";
import { checkResult, type Writing } from "./check";
import { SourceFile } from "./source-file";

export interface ListOutcome extends Outcome {
  readonly list: List;
  /** `chosen` by default. */
  readonly mandate?: Mandate;
  readonly isEstimate?: boolean;
}

/** Writes the outcomes for lists of one file, and refuses unless the file's parser reads the result as intended. */
export async function prepareChange(
  file: SourceFile,
  outcomes: readonly ListOutcome[],
  runner: Runner,
): Promise<Change> {
  const writings: Writing[] = [];
  for (const { list, rewrite, edits = [], mandate = "chosen" } of outcomes) {
    if (list.info.fault) throw new Refusal(list.info.fault);
    if (rewrite) checkMeaning(list, rewrite, mandate);
    writings.push({ list, ...(rewrite ? await runner.run(writeList(list, rewrite)) : { edits: [...edits] }) });
  }
  const edits = combine(writings.flatMap((writing) => writing.edits));
  checkResultLength(file.text.length + growthOf(edits));
  const followed = writings.map((writing) => {
    if (!writing.followed?.size) return new Map<number, number>();
    const shift = growthOf(
      edits.filter((edit) => edit.end <= writing.list.layout.open && !writing.edits.includes(edit)),
    );
    return new Map(Array.from(writing.followed, ([item, offset]) => [item, offset + shift]));
  });
  const change = { ...changeOf(file, edits), followed };
  const changed = writings.filter((writing) => writing.edits.length > 0);
  if (!outcomes.some(({ isEstimate, leavesFormat }) => isEstimate ?? leavesFormat))
    await runner.wait(checkResult(file, change, changed));
  return change;
}

/** In text order. Two removals may share a line break; any other overlap means that one list holds another. */
function combine(edits: readonly Edit[]): Edit[] {
  const combined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = combined.at(-1);
    if (!last || edit.start >= last.end) combined.push(edit);
    else if (last.text + edit.text === "")
      combined[combined.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
    else throw new Refusal("One of the chosen lists lies inside another. Choose one at a time.");
  }
  return combined;
}
