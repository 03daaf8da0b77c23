// Without a parser, blocks stay whole.

import { contains, firstIndexWhere, indexArray, type Span } from "../../core/indexes";
import { once } from "../../core/once";
import type { Layout, Reading } from "../../list/layout";
import { checkDepth, checkParsedLength } from "../../text/limits";
import type { Source } from "../../text/lines";
import type { Finding, ListFinder } from "../format";
import type { FoundList, Reach } from "../found";
import { isInHeredoc } from "../lines/alike-lines";
import { UNKNOWN_CODE, type Dialect } from "../lines/dialects";
import { soundsLikeCode } from "../lines/structure";
import { catalogue } from "../translations/catalogue";
import { divide, type Block } from "./divide";
import { blocksLayout, frameOf } from "./layout";
import { blockLinesIn, GUESSED, type BlockLine } from "./lines";

const STEM = /^blocks in (.+)$/;

/** The lists of blocks in a file. Each is called `blocks in` the line that it lies below. */
export function findBlocks({ source, dialect: own }: Pick<Finding, "source" | "dialect">): Reach {
  const { text } = source;
  const dialect = dialectFor(own);
  const allLines = once(() => {
    checkParsedLength(text.length);
    return blockLinesIn(text, { start: 0, end: text.length }, dialect);
  });
  const isCode = ({ role }: BlockLine): boolean => role === "code" || role === "description";
  const parentOf = (at: number): number => {
    const lines = allLines();
    let parent = at - 1;
    while (parent >= 0 && !(isCode(lines[parent]!) && lines[parent]!.depth < lines[at]!.depth)) parent--;
    return parent;
  };
  const stemBelow = (parent: number): string =>
    `blocks in ${
      parent < 0
        ? "(top)"
        : allLines()
            .at(parent)!
            .code.replace(/[\s{([:=,]+$/, "")
            .replace(/\s+/g, " ")
            .slice(0, 80)
    }`;
  const listsOf = (blocks: readonly Block[], parent: number): FoundList[] =>
    runsOf(blocks, allLines(), dialect).map((run) => {
      const { open, close } = frameOf(text, allLines(), run);
      const { kind } = run[0]!;
      const layout = (reading?: Reading): Layout => blocksLayout(source, allLines(), run, { dialect, kind }, reading);
      return { start: open, end: close, kind: "statements", name: stemBelow(parent), isGuess: !kind, layout };
    });
  return {
    *at(span, declaredOnly) {
      if (!dialect.blockKinds && (declaredOnly || isInHeredoc(text, span.start))) return;
      const lines = allLines();
      let at = firstIndexWhere(lines.length, (index) => lines[index]!.end >= span.start);
      while (at < lines.length && !isCode(lines[at]!)) at++;
      if (at === lines.length) at = lines.findLastIndex(isCode);
      for (let levels = 0; at >= 0; levels++) {
        checkDepth(levels);
        const parent = parentOf(at);
        const blocks = divide(lines, parent + 1, lines[at]!.depth, dialect);
        // Items may stand as deep as the line that holds them, as YAML's dashes do.
        const holder = blocks.find(({ head, last, kind }) => kind?.holds && head < at && at <= last);
        const held = holder
          ? listsOf(divide(lines.slice(0, holder.last + 1), holder.head + 1, lines[at]!.depth, dialect), holder.head)
          : [];
        yield* [...held, ...listsOf(blocks, parent)].filter((list) => contains(list, span));
        at = parent;
      }
    },
    named(stem) {
      const lines = STEM.test(stem) ? allLines() : [];
      const parents = indexArray(-1, lines.length - 1).filter(
        (at) => (at < 0 || isCode(lines[at]!)) && stemBelow(at) === stem,
      );
      return parents.flatMap((parent) => {
        let first = parent + 1;
        while (first < lines.length && !isCode(lines[first]!)) first++;
        const isBelow = first < lines.length && lines[first]!.depth > (lines[parent]?.depth ?? -1);
        return isBelow ? listsOf(divide(lines, first, lines[first]!.depth, dialect), parent) : [];
      });
    },
  };
}

/** The same, for a file of no known format whose name does not say that it is a text. */
export function findBlocksUnlessText(finding: Finding): Reach | undefined {
  return soundsLikeCode(finding.source.id ?? "") ? findBlocks(finding) : undefined;
}

const dialectFor = (dialect: Dialect): Dialect =>
  dialect.kind === "code" && dialect !== UNKNOWN_CODE ? dialect : GUESSED;

/** Blocks of one declared kind are a list. Others are one where they stand close, or where each stands apart. */
function runsOf(blocks: readonly Block[], lines: readonly BlockLine[], dialect: Dialect): Block[][] {
  const isApart = (at: number): boolean =>
    at <= 0 ||
    at === blocks.length ||
    lines.slice(blocks[at - 1]!.last + 1, blocks[at]!.first + 1).some(({ followsBlank }) => followsBlank);
  const runs: Block[][] = [];
  for (const [at, block] of blocks.entries()) {
    const above = blocks[at - 1];
    const isNear = !isApart(at) || (isApart(at - 1) && isApart(at + 1));
    const joins = above !== undefined && above.kind === block.kind && (block.kind !== undefined || isNear);
    if (joins) runs.at(-1)!.push(block);
    else runs.push([block]);
  }
  // Where some end in a semicolon, one that does not is only the start of a statement.
  const areCut = (run: readonly Block[]): boolean => {
    const ends = run.map(({ last }) => lines[last]!.code.at(-1)!);
    return ends.includes(";") && ends.slice(0, -1).some((mark) => !";}".includes(mark));
  };
  const isGuessable = (run: readonly Block[]): boolean =>
    run.length > 1 && !areCut(run) && dialect.proseBrackets !== "" && !run.some(({ isTorn }) => isTorn);
  return runs.filter((run) => run[0]!.kind ?? isGuessable(run));
}

/** The blocks of some selected lines, if they divide into whole ones and nothing else. */
export function selectedBlocks(source: Source, span: Span, own: Dialect, reading?: Reading): Layout | undefined {
  checkParsedLength(span.end - span.start);
  const dialect = dialectFor(own);
  const lines = blockLinesIn(source.text, span, dialect);
  const depth = lines.find(({ role }) => role === "code")?.depth;
  const blocks = depth === undefined ? [] : divide(lines, 0, depth, dialect);
  const rest = lines.slice((blocks.at(-1)?.last ?? -1) + 1);
  const isDivided =
    blocks.length > 0 &&
    !blocks.some(({ isTorn }) => isTorn) &&
    rest.every(({ role }) => role === "comment" || role === "control");
  return isDivided
    ? blocksLayout(source, lines, blocks, { dialect, kind: blocks.find(({ kind }) => kind)?.kind }, reading)
    : undefined;
}

/** All the outermost blocks of a file, as its one list of messages. */
export const findMessages: ListFinder = ({ source, dialect }) => {
  const lines = blockLinesIn(source.text, { start: 0, end: source.text.length }, dialect);
  const blocks = divide(lines, 0, 0, dialect);
  if (blocks.length === 0) return [];
  const stray = blocks.find(({ isTorn, kind }) => isTorn || !kind);
  const list = catalogue(source, (reading) =>
    blocksLayout(source, lines, blocks, { dialect, kind: dialect.blockKinds![0] }, reading),
  );
  const fault: FoundList["fault"] = (lineOf) =>
    stray &&
    `Line ${lineOf(lines[stray.head]!.start)} ${stray.kind ? "has a brace without its partner" : "begins no message"}. Mend it first.`;
  return [{ ...list, isPrimary: true, fault }];
};
