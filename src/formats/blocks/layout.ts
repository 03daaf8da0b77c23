import { Flag } from "../../list/cells";
import type { Frame } from "../../list/frame";
import type { Comment } from "../../list/gaps";
import { refusalOfKind, valueItems, type ValueItems } from "../../list/items";
import type { Constraints, Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { doubtful } from "../../list/meaning";
import { withoutSeparator, type LineSyntax } from "../../list/syntax";
import { areSpaced, lineStart, type Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import type { BlockKind, Dialect } from "../lines/dialects";
import { shapeOfLine, WORD_SHAPE } from "../lines/line-shapes";
import { lineSyntax } from "../lines/line-syntax";
import { dependencyTies } from "../uses";
import { divide, type Block } from "./divide";
import { blockLinesIn, type BlockLine } from "./lines";

const NOT_KNOWN = doubtful("Nothing is known of what the order of these lines means.");
const BARE_NAME = /^[\p{L}\p{N}_.-]+$/u;

/** The list of some blocks that follow one another. Those that are torn, or not of `kind`, stay where they are. */
export function blocksLayout(
  source: Source,
  lines: readonly BlockLine[],
  blocks: readonly Block[],
  { dialect, kind }: { readonly dialect: Dialect; readonly kind: BlockKind | undefined },
  reading?: Reading,
): Layout {
  const { text } = source;
  const frame = frameOf(text, lines, blocks);
  const ends = blocks.map(({ last }) => lines[last]!.code.at(-1));
  const [mark] = ends;
  const isDivided =
    (mark === "," || mark === ";") &&
    dialect.proseBrackets !== "" &&
    !kind &&
    ends.slice(0, -1).every((each) => each === mark) &&
    !(mark === ";" && ends.at(-1) === "}");
  const separator = isDivided ? mark : "";
  const elements = blocks.map(({ first, head, last, isTorn, kind: own }): Element => {
    const line = lines[last]!;
    const codeEnd = line.role === "code" ? line.start + line.code.length : line.end;
    const end = isDivided && line.code.endsWith(separator) ? codeEnd - 1 : codeEnd;
    const bullet = own?.pattern.exec(lines[head]!.code)?.groups?.bullet ?? "";
    const token = { start: lines[head]!.start + bullet.length, end };
    const flags = isTorn || own !== kind ? Flag.Fixed : first < head ? Flag.Nested : 0;
    return { start: lines[first]!.start, end, token, value: text.slice(token.start, end), flags };
  });
  const comments = lines
    .slice(topOf(lines, blocks[0]!), blocks.at(-1)!.last + 1)
    .flatMap(({ role, start, end, commentStart }): Comment[] => {
      if (role === "control") return [{ start, end, role: "barrier" }];
      return commentStart < 0 ? [] : [{ start: commentStart, end }];
    });
  const hasBullets = kind?.pattern.source.includes("<bullet>") === true;
  const isSpaced = blocks.length > 1 && areSpaced(text, elements);
  const values = elements.map(({ value }) => value);
  const syntax: LineSyntax = {
    ...lineSyntax(dialect, separator),
    lead: (neighbours) => (hasBullets ? neighbours : ""),
    isCode: true,
    isSpaced,
    items: hasBullets ? valueItems(writeLine) : itemsOf(values, kind, separator, source.eol, dialect),
  };
  const constraints: Constraints = {
    verdict: kind?.verdict ?? NOT_KNOWN,
    columns: kind?.columns,
    naming:
      kind && !hasBullets
        ? { nameOf: (value) => kind.pattern.exec(value)?.groups?.name, isIdentity: () => true }
        : undefined,
    ties:
      dialect.usesOf &&
      (() => dependencyTies(values.map((value) => dialect.usesOf!(value, lines[blocks[0]!.head]!.depth > 0)))),
  };
  const headings = frame.open === 0 ? "usually" : undefined;
  // Where each block stands apart, a comment above one heads no group. A lone one at the very top is about the file.
  const mayHaveHeader = frame.open === 0 && blocks.slice(1).every((block) => topOf(lines, block) === block.first);
  const own = { ...reading, comments: reading?.comments ?? (isSpaced && !mayHaveHeader ? "travel" : undefined) };
  return buildLayout(source, { frame, syntax, elements, comments, constraints, headings, isDocumented: true }, own);
}

/** The first of the comment lines directly above a block. */
function topOf(lines: readonly BlockLine[], { first }: Block): number {
  while (lines[first - 1]?.role === "comment" && !lines[first]!.followsBlank) first--;
  return first;
}

export function frameOf(text: string, lines: readonly BlockLine[], blocks: readonly Block[]): Frame {
  const open = lineStart(text, lines[topOf(lines, blocks[0]!)]!.start);
  return { open, close: lines[blocks.at(-1)!.last]!.end, opensLine: true, closesLine: true };
}

function writeLine(typed: string): string {
  if (!/^\S(?:.*\S)?$/.test(typed))
    throw new Refusal(`An item of this list is one line without space at its ends, and ${quoted(typed)} is not.`);
  return typed;
}

function itemsOf(
  values: readonly string[],
  kind: BlockKind | undefined,
  separator: string,
  eol: string,
  dialect: Dialect,
): ValueItems {
  const headOf = (block: string): string => block.split(/\r?\n/, 1)[0]!;
  const isOneBlock = (text: string): boolean => {
    const lines = blockLinesIn(text, { start: 0, end: text.length }, dialect);
    const [block] = divide(lines, 0, 0, dialect);
    return block !== undefined && block.kind === kind && !block.isTorn && block.last === lines.length - 1;
  };
  // Nothing but the neighbours shows what a language that we do not know takes.
  const likenessOf = (block: string): string | undefined =>
    shapeOfLine(block.includes("\n") ? `${headOf(block)} x` : block)?.replace(/.* …$/, "words");
  const isAlike = (text: string): boolean => {
    const all = values.slice(0, 200).map(likenessOf);
    // One word among commands, as `break` is, does not show that any word is an item.
    const hasWords = 2 * all.filter((each) => each === WORD_SHAPE).length >= all.length;
    const [shapes, shape] = [new Set(all.filter((each) => hasWords || each !== WORD_SHAPE)), likenessOf(text)];
    const isWord = shape === WORD_SHAPE && !text.includes("\n");
    const hasOpenQuote = dialect.proseBrackets === undefined && text.replace(/\\./g, "").split('"').length % 2 === 0;
    return (
      !hasOpenQuote &&
      (shapes.has(shape) || (!isWord && (kind !== undefined || shape === undefined || shapes.has(undefined))))
    );
  };
  const write = (typed: string): string => {
    const own = withoutSeparator(typed.trim(), separator).replace(/\r?\n/g, eol);
    const block = (BARE_NAME.test(own) ? kind?.complete?.(own) : undefined) ?? own;
    if (!isOneBlock(block) || !isAlike(block)) throw refusalOfKind(typed, headOf(values.at(-1)!));
    return block;
  };
  const rewrite = (typed: string, old: string): string | undefined => {
    const name =
      kind && BARE_NAME.test(typed) ? new RegExp(kind.pattern, "d").exec(old)?.indices?.groups?.name : undefined;
    return name && write(old.slice(0, name[0]) + typed + old.slice(name[1]));
  };
  return { ...valueItems(write), kind: "statements", rewrite };
}
