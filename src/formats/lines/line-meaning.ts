import { indexArray } from "../../core/indexes";
import { once } from "../../core/once";
import { refusalOfKind, type ValueItems } from "../../list/items";
import type { Layout } from "../../list/layout";
import { pinningTies, withMeaning, type Meaning } from "../../list/meaning";
import { withoutSeparator } from "../../list/syntax";
import { readString } from "../quoting";
import { balanceOf, isBalanced } from "./balance";
import type { Dialect, LineKind } from "./dialects";
import { shapeOfLine, WORD_SHAPE } from "./line-shapes";

/** How many lines tell what shapes a list has. */
const SAMPLE = 200;
const BARE_NAME = /^[\w@./-]+$/;

/** Matches the first line of an item, which has lost the separator that the line ends in. */
function matchOf({ pattern }: LineKind, item: string, separator: string): RegExpExecArray | null {
  const [line = ""] = item.split(/\r?\n/, 1);
  return pattern.exec(line.trimEnd()) ?? pattern.exec(line.trimEnd() + separator);
}

/**
 * A list of lines with what its dialect declares of them. Lines of a declared kind have its names and its verdict. Of
 * other lines of code we know only their shapes, which a new line must share. Plain text takes any line, unless it was
 * found to be a list only because its lines `areAlike`.
 */
export function withLineMeaning(layout: Layout, dialect: Dialect, areAlike = false): Layout {
  const { cells, values, syntax } = layout;
  const isCode = dialect.kind === "code" && !dialect.hasBullets;
  if (cells.count === 0 || !(isCode || areAlike || dialect.lineKinds)) return layout;
  const lines = once(() => values.toArray());
  const isOfKind = (kind: LineKind): boolean =>
    matchOf(kind, values.item(0), syntax.separator) !== null &&
    lines().every((line) => matchOf(kind, line, syntax.separator));
  const kind = dialect.lineKinds?.find(isOfKind);
  const own = syntax.items as ValueItems;
  if (kind)
    return withMeaning(
      {
        ...layout,
        syntax: { ...syntax, items: itemsOfKind(layout, kind, dialect) },
        propertiesOf: kind.propertiesOf && ((cell) => kind.propertiesOf!(values.item(cell))),
      },
      meaningOfKind(kind, lines(), syntax.separator),
    );
  if (!isCode && !areAlike) return layout;

  const write: ValueItems["write"] = (value, like) => {
    const token = own.write(withoutSeparator(value, syntax.separator), like);
    const tokens = indexArray(0, Math.min(cells.count, SAMPLE)).map((cell) =>
      layout.text.slice(cells.at(cell).token, cells.at(cell).tokenEnd),
    );
    const shapes = new Set(tokens.map(shapeOfLine));
    const shape = readString(dialect.quotings, token) ? WORD_SHAPE : shapeOfLine(token.trim());
    const isAlike = shapes.has(shape) || (shapes.has(undefined) && shape !== WORD_SHAPE);
    const lacksSigil = shape !== WORD_SHAPE && tokens.every((each) => each.startsWith("$")) && !token.startsWith("$");
    if (!isAlike || lacksSigil || !isWhole(token, dialect)) throw refusalOfKind(value, tokens.at(-1)!);
    return token;
  };
  return withSpreads({ ...layout, syntax: { ...syntax, items: { ...own, write } } }, dialect);
}

/** A list of lines or pieces of code, in which nothing crosses a spread. */
export function withSpreads(layout: Layout, { spread }: Dialect): Layout {
  const { cells, values } = layout;
  if (!spread) return layout;
  const isSpread = (cell: number): boolean => spread.test(values.item(cell));
  return withMeaning(layout, { ties: () => pinningTies(cells.count, isSpread, "Nothing crosses a spread.") });
}

function isWhole(line: string, dialect: Dialect): boolean {
  return isBalanced(balanceOf(line, { start: 0, end: line.length }, dialect));
}

function meaningOfKind(kind: LineKind, lines: readonly string[], separator: string): Meaning {
  const { verdict, ties } = kind;
  return {
    verdict: typeof verdict === "function" ? verdict(lines) : verdict,
    naming: { nameOf: (line) => matchOf(kind, line, separator)?.groups?.name },
    ties: ties && (() => ties(lines)),
  };
}

function itemsOfKind({ syntax, values }: Layout, kind: LineKind, dialect: Dialect): ValueItems {
  const own = syntax.items as ValueItems;
  const write = (value: string): string => {
    const completed = BARE_NAME.test(value) ? kind.complete?.(value) : undefined;
    const line = [value, completed ?? value]
      .map((candidate) => withoutSeparator(candidate.trim(), syntax.separator))
      .find(
        (candidate) =>
          matchOf(kind, candidate, syntax.separator) && (kind.isSound?.(candidate) ?? isWhole(candidate, dialect)),
      );
    if (line === undefined) throw refusalOfKind(value, values.item(values.getCount() - 1) + syntax.separator);
    return own.write(line, undefined);
  };
  /** A bare name renames a line. Completing it instead would drop the rest of the old one. */
  const rewrite = (value: string, old: string): string | undefined => {
    if (!kind.complete || !BARE_NAME.test(value)) return undefined;
    const withIndices = { ...kind, pattern: new RegExp(kind.pattern, `${kind.pattern.flags}d`) };
    const name = matchOf(withIndices, old, syntax.separator)?.indices?.groups?.name;
    return name && write(old.slice(0, name[0]) + value + old.slice(name[1]));
  };
  return { ...own, kind: "statements", write, rewrite };
}
