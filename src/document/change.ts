import { applyEdits, composeEdits, narrowEdit, type Edit } from "../text/edits";
import type { SourceFile } from "./source-file";

/** Edits to one file that have passed every check. */
export interface Change {
  readonly edits: readonly Edit[];
  /** For each outcome, the new offsets of the items that it follows. */
  readonly followed: readonly ReadonlyMap<number, number>[];
  /** The file afterwards. */
  result(): SourceFile;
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
