import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Layout } from "../../list/layout";
import type { Edit } from "../../text/edits";
import type { Rewrite } from "../rewrite";
import type { CellPlan } from "./cell-plan";

/** Joining visits each line several times, so it takes as many at once as stay in the processor's cache. */
const BATCH = 512;
const WORD = 4;

/** Whether every line is its own value, and the rewrite only reorders and removes lines. */
export function isPlainRewrite({ cells, syntax }: Layout, rewrite: Rewrite): boolean {
  const { inserted, replaced, regap, follow } = rewrite;
  return (
    syntax.shape === "lines" &&
    (syntax.items.kind === "values" || syntax.items.kind === "patterns") &&
    cells.isBare &&
    !cells.hasFlags &&
    !inserted &&
    !replaced &&
    !regap &&
    !follow
  );
}

/**
 * What `RunWriter` gives for a plain rewrite, in less time. Undefined if no line of the run stays, or if there is
 * more than a line break between its lines, such as indentation.
 */
export function* writePlainLines(plan: CellPlan, run: Span): Work<Edit | undefined> {
  const { cells, eol } = plan.layout;
  const [start, end] = [cells.at(run.start).start, cells.at(run.end - 1).end];
  let length = -eol.length;
  for (let slot = run.start; slot < run.end; slot++) length += cells.tokenLength(slot) + eol.length;
  if (length !== end - start) return undefined;
  const text =
    (run.end - run.start > BATCH ? yield* copyAscii(plan, run) : undefined) ?? (yield* joinValues(plan, run));
  return text === "" ? undefined : { start, end, text };
}

function* joinValues(plan: CellPlan, run: Span): Work<string> {
  const { values, eol } = plan.layout;
  const batches: string[] = [];
  const writeBatch = (from: number, to: number): void => {
    const lines: string[] = [];
    for (let slot = from; slot < to; slot++) if (!plan.isRemoved(slot)) lines.push(values.item(plan.occupant(slot)));
    if (lines.length > 0) batches.push(lines.join(eol));
  };
  for (let from = run.start; from < run.end; from += BATCH) {
    writeBatch(from, Math.min(run.end, from + BATCH));
    yield;
  }
  return batches.join(eol);
}

/** What `joinValues` gives, copied as bytes, which spares a visit to each string. Undefined unless the text is ASCII. */
function* copyAscii(plan: CellPlan, run: Span): Work<string | undefined> {
  const { cells, eol } = plan.layout;
  const bytes = asciiOf(plan);
  if (!bytes) return undefined;
  // Visiting the lines in their new order is slow, and most of a text needs no more room than all of it.
  const isMost = 2 * (run.end - run.start) > cells.count;
  let room = WORD + (isMost ? bytes.length + eol.length : 0);
  for (let slot = run.start; !isMost && slot < run.end; slot++)
    room += cells.tokenLength(plan.occupant(slot)) + eol.length;
  const [source, target] = [new DataView(bytes.buffer), new DataView(new ArrayBuffer(room))];
  const [starts, lengths, heads] = [new Uint32Array(BATCH), new Uint32Array(BATCH), new Int32Array(BATCH)];
  const occupants = new Uint32Array(BATCH);
  let size = 0;
  const writeBatch = (from: number, to: number): void => {
    let count = 0;
    for (let slot = from; slot < to; slot++) if (!plan.isRemoved(slot)) occupants[count++] = plan.occupant(slot);
    cells.gather(occupants.subarray(0, count), starts, lengths);
    // In a loop without branches, the processor fetches many scattered lines at once.
    for (let line = 0; line < count; line++) heads[line] = source.getInt32(starts[line]!, true);
    let end = size;
    for (let line = 0; line < count; line++) {
      const start = starts[line]!;
      const length = lengths[line]!;
      target.setInt32(end, heads[line]!, true);
      for (let at = WORD; at < length; at += WORD) target.setInt32(end + at, source.getInt32(start + at, true), true);
      end += length;
      for (let at = 0; at < eol.length; at++) target.setUint8(end++, eol.charCodeAt(at));
    }
    size = end;
  };
  for (let from = run.start; from < run.end; from += BATCH) {
    writeBatch(from, Math.min(run.end, from + BATCH));
    yield;
  }
  return new TextDecoder().decode(new Uint8Array(target.buffer, 0, Math.max(0, size - eol.length)));
}

const encoded = new WeakMap<CellPlan, Uint8Array | undefined>();

/** The layout's text, encoded once for all runs. Whole words are copied, so it has room past its end. */
function asciiOf(plan: CellPlan): Uint8Array | undefined {
  if (!encoded.has(plan)) {
    const { text } = plan.layout;
    const bytes = /[^\0-\x7f]/.test(text.slice(0, 1000)) ? undefined : new Uint8Array(text.length + WORD);
    const { read, written } = bytes ? new TextEncoder().encodeInto(text, bytes) : {};
    encoded.set(plan, read === text.length && written === read ? bytes : undefined);
  }
  return encoded.get(plan);
}
