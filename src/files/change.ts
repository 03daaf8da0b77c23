import type { Runner } from "../core/work";
import type { List } from "../list/list";
import type { Outcome } from "../operations/rewrite";
import { writeList } from "../operations/write/write";
import { applyEdits, composeEdits, growthOf, narrowEdit, type Edit } from "../text/edits";
import { checkResultLength } from "../text/limits";
import { Refusal } from "../text/refusal";
import { checkResult, type Writing } from "./check";
import type { SourceFile } from "./source-file";

/** Edits to one file that have passed every check. */
export interface Change {
  readonly edits: readonly Edit[];
  /** For each outcome, the new offsets of the items that it follows. */
  readonly followed: readonly ReadonlyMap<number, number>[];
  /** The file afterwards. */
  result(): SourceFile;
}

export interface ListOutcome extends Outcome {
  readonly list: List;
}

/** Writes the outcomes for lists of one file, and refuses unless the file's parser reads the result as intended. */
export async function prepareChange(
  file: SourceFile,
  outcomes: readonly ListOutcome[],
  runner: Runner,
): Promise<Change> {
  const writings: Writing[] = [];
  for (const { list, rewrite, edits = [] } of outcomes) {
    if (list.info.fault) throw new Refusal(list.info.fault);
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
  await runner.wait(checkResult(file, change, changed));
  return change;
}

export function changeOf(file: SourceFile, edits: readonly Edit[]): Change {
  let result: SourceFile | undefined = edits.length === 0 ? file : undefined;
  return { edits, followed: [], result: () => (result ??= file.withText(applyEdits(file.text, edits))) };
}

/** One change that does `first` and then `second`. */
export function compose(file: SourceFile, first: Change, second: Change): Change {
  if (second.edits.length === 0) return first;
  if (first.edits.length === 0) return second;
  const result = second.result();
  const edits = composeEdits(first.edits, second.edits, result.text).flatMap((edit) => narrowEdit(file.text, edit));
  return { edits, followed: [], result: () => result };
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
