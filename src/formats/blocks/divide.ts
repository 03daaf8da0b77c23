import type { BlockKind, Dialect } from "../lines/dialects";
import { isIdiom } from "../lines/idioms";
import { SEQUEL } from "../lines/structure";
import { controlsOpenedBy, type BlockLine } from "./lines";

/** A line with its deeper lines, its closing bracket and the descriptions above it, by the indexes of lines. */
export interface Block {
  readonly first: number;
  readonly head: number;
  readonly last: number;
  readonly kind: BlockKind | undefined;
  /** It shares a bracket, a condition or a statement with other lines, so it cannot move without them. */
  readonly isTorn: boolean;
}

const CLOSER = /^[)\]}]/;
/** Matches the end of a line that the next goes on with. */
const UNFINISHED = /(?:[=&|\\]|\b(?:and|or|AND|OR))$/;

/** The blocks at one depth, from the line `from` up to the first that is less deep. */
export function divide(lines: readonly BlockLine[], from: number, depth: number, dialect: Dialect): Block[] {
  const blocks: Block[] = [];
  let first: number | undefined;
  for (let at = from; at < lines.length; at++) {
    const line = lines[at]!;
    if (line.role === "comment" || line.role === "control") continue;
    if (line.depth < depth || (line.depth === depth && CLOSER.test(line.code) && dialect.proseBrackets !== "")) break;
    if (line.depth > depth) continue;
    first ??= at;
    if (line.role === "description") continue;
    const kind = dialect.blockKinds?.find(({ pattern }) => pattern.test(line.code));
    const { last, isWhole } = extentOf(lines, at, kind, dialect);
    const isSequel = dialect.proseBrackets === undefined && !kind && SEQUEL.test(line.code);
    const isFence = /^(?:---|\+\+\+|`{3}\w*)$/.test(line.code);
    blocks.push({ first, head: at, last, kind, isTorn: !isWhole || isSequel || isFence });
    // The rest of the file may lie in a bracket that is never closed, and looking again from each line would be slow.
    if (last === lines.length - 1) break;
    [first, at] = [undefined, last];
  }
  return blocks;
}

function extentOf(
  lines: readonly BlockLine[],
  head: number,
  kind: BlockKind | undefined,
  dialect: Dialect,
): { last: number; isWhole: boolean } {
  const { depth } = lines[head]!;
  let [last, brackets, controls, lowest] = [head, lines[head]!.opened, controlsOpenedBy(lines[head]!), 0];
  for (let at = head + 1; at < lines.length; at++) {
    const line = lines[at]!;
    const above = lines[last]!;
    const isDeeper = line.depth > depth;
    const isSequel =
      !line.followsBlank &&
      !kind &&
      dialect.proseBrackets === undefined &&
      (UNFINISHED.test(above.code) || (line.depth === depth && isIdiom("sequel", line.code, dialect.idioms)));
    const isHeld = line.depth === depth && kind?.holds?.test(line.code) === true;
    const belongs =
      line.role === "comment"
        ? isDeeper || brackets > 0
        : line.role === "control"
          ? controls > 0 || (isDeeper && controlsOpenedBy(line) >= 0) || above.code.endsWith(":")
          : isDeeper || brackets > 0 || isSequel || isHeld;
    if (!belongs && line.role !== "comment" && line.role !== "control") break;
    if (!belongs) continue;
    for (const taken of lines.slice(last + 1, at + 1)) {
      brackets += taken.opened;
      controls += controlsOpenedBy(taken);
      lowest = Math.min(lowest, controls, taken.role === "control" && /\belse\b/.test(taken.code) ? controls - 1 : 0);
    }
    last = at;
  }
  return { last, isWhole: brackets === 0 && controls === 0 && lowest === 0 };
}
