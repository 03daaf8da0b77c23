// The cases of a switch and the arms of a match.

import type { Node } from "@vscode/tree-sitter-wasm";
import { coverOf, type Span } from "../../../core/indexes";
import { Flag } from "../../../list/cells";
import { refusalOfKind, valueItems, type ValueItems } from "../../../list/items";
import type { Constraints, Layout, Reading } from "../../../list/layout";
import { buildLayout, type Element } from "../../../list/layout-builder";
import { doubtful, fixed, OPEN, type Tie, type Verdict } from "../../../list/meaning";
import { withoutSeparator } from "../../../list/syntax";
import { areSpaced, lineEnd, lineStart, skipSpace, skipSpaceBack } from "../../../text/lines";
import type { FoundList } from "../../found";
import { lineSyntax } from "../../lines/line-syntax";
import { dependencyTies, type Uses } from "../../uses";
import { plainNumber } from "../common-patterns";
import type { CasePattern } from "../language";
import { commentsAmong, isCommentType, nodesAt, tokensOf, type CodeFile } from "../nodes";
import { parts } from "../selectors";
import { ownsLines } from "../statement";
import { withCommentsAbove } from "../statements";
import { handleOf } from "../trees";
import { stemOfSiblings } from "./owners";

/** A case, with the labels that stand alone above it. */
interface Case extends Span {
  readonly nodes: readonly Node[];
}

const LITERAL = String.raw`[a-z]?"(?:[^"\\$#]|\\.|[$#](?![{\w]))*"|[a-z]?'(?:[^'\\]|\\.)*'|-?\d[\w.]*(?<!\.\..*)|:\w+[?!]?|true|false|null|nil|None|True|False`;
const CONSTANT = /(?:\w*(?:\.|::|\\))*[A-Z]\w*(?:\.\w+)*|(?:\w*\.)+\w+/;
const DEFAULT = /^else\b|^(?:(?:@unknown )?default|(?:case\s+)?_|\*)\s*(?::|[-=]>|\)|\n)/;
const LONE_LABEL = /^(?:case\b.*|default\s*):$/;
const JUMP = /^(?:break|continue|return|throw|goto|yield|rethrow|exit|die)\b/;
const FALLS_THROUGH = fixed("One of these cases falls through to the next.");
const MAY_OVERLAP = doubtful(
  "One of these cases has a guard or may match what another does, and the first that matches wins.",
);

/** The cases that are the children of a node, if each has lines of its own. */
export function casesOf(holder: Node, file: CodeFile): FoundList | undefined {
  const { text } = file.source;
  const patterns = file.language.cases ?? [];
  // The first children are a header or a brace, and the last a brace or a closing word.
  const last = holder.lastNamedChild;
  const sample = last && isCommentType(last.type) ? parts(holder).at(-1) : last;
  const pattern = sample && patterns.find(({ types }) => types.includes(sample.type));
  const all = pattern ? casesIn(holder, pattern, text) : [];
  if (!pattern || !all.some(({ start, end }) => !DEFAULT.test(text.slice(start, end)))) return undefined;
  if (!all.every((each) => ownsLines({ ...each, end: each.end + Number(text[each.end] === ",") }, file)))
    return undefined;
  const span = coverOf(all);
  const handle = handleOf(file.parsed, holder);
  const top = withCommentsAbove(lineStart(text, span.start), holder.tree.rootNode, text);
  return {
    ...span,
    kind: "statements",
    cursorSpan: { start: top, end: lineEnd(text, span.end) },
    get name() {
      return stemOfSiblings(pattern.label, handle(), file);
    },
    layout: (reading) => casesLayout(handle(), pattern, top, file, reading),
  };
}

function casesIn(holder: Node, { types, fallsThrough }: CasePattern, text: string): Case[] {
  const cases: Case[] = [];
  const children = parts(holder);
  for (const node of children.slice(children.findIndex(({ type }) => types.includes(type)))) {
    const above = cases.at(-1);
    const joins =
      above && (!types.includes(node.type) || (fallsThrough && LONE_LABEL.test(codeOf(above.nodes.at(-1)!, text))));
    const own = { start: node.startIndex, end: endOfCode(node, text), nodes: [node] };
    if (joins) cases[cases.length - 1] = { ...own, start: above.start, nodes: [...above.nodes, node] };
    else cases.push(own);
  }
  return cases;
}

/** A grammar may hang the comments above a case into the one before. */
function endOfCode(node: Node, text: string): number {
  const last = tokensOf(node).findLast(({ startIndex, endIndex }) => skipSpace(text, startIndex, endIndex) < endIndex);
  const isFlat = !last || (node.endPosition.row === node.startPosition.row && !isCommentType(node.lastChild!.type));
  return isFlat ? skipSpaceBack(text, node.startIndex, node.endIndex) : endOfCode(last, text);
}

const codeOf = (node: Node, text: string): string => text.slice(node.startIndex, endOfCode(node, text));

function casesLayout(holder: Node, pattern: CasePattern, open: number, file: CodeFile, reading?: Reading): Layout {
  const { source, dialect } = file;
  const { text } = source;
  const all = casesIn(holder, pattern, text);
  const written = all.map(({ start, end }) => text.slice(start, end));
  const endsInComma = ({ end }: Span): boolean => text[end - 1] === "," || text[end] === ",";
  const isDivided =
    all.some(endsInComma) &&
    all.every((each, at) => endsInComma(each) || (at === all.length - 1 && !written[at]!.endsWith("}")));
  const elements = all.map(({ start, end, nodes }, at): Element => {
    const own = { start, end: isDivided && text[end - 1] === "," ? end - 1 : end };
    const isDefault = nodes.some((node) => DEFAULT.test(text.slice(node.startIndex, node.startIndex + 30)));
    const flags = isDefault ? Flag.Fixed | (at === all.length - 1 ? Flag.Sentinel : 0) : 0;
    return { ...own, value: text.slice(own.start, own.end), flags };
  });
  const span = { start: open, end: lineEnd(text, all.at(-1)!.end) };
  const comments = commentsAmong(nodesAt(holder.tree.rootNode, file.commentTypes, file, span), span, file);
  const hasCommas = all.some(endsInComma);
  const write = (typed: string): string => {
    const own = typed.trim().replace(/\r?\n/g, source.eol);
    if (!/[:)]|[-=]>|^when\s/.test(own.replace(/"[^"]*"|'[^']*'/g, ""))) throw refusalOfKind(typed, written[0]!);
    if (isDivided) return withoutSeparator(own, ",");
    return hasCommas && !/[,}]$/.test(own) ? `${own},` : own;
  };
  const labels = labelReader(pattern);
  const isSpaced = all.length > 1 && areSpaced(text, all);
  // The tree may be freed before anyone asks for the ties.
  const locals = all.map(localsOf);
  const constraints: Constraints = {
    verdict: verdictOnCases(all, elements, pattern, text),
    naming: { nameOf: (value) => labels(value)?.[0]!.replace(/^[a-z]?(["'])(.*)\1$|^:/, "$2") },
    ties: () => tiesOfLocals(written, locals),
    isStranger: (body) => pattern.fallsThrough === true && LONE_LABEL.test(body),
    emptyFault: "That would leave no case. Remove what holds them instead.",
  };
  const items: ValueItems = { ...valueItems(write), kind: "statements" };
  const layout = buildLayout(
    source,
    {
      frame: { open, close: span.end, opensLine: true, closesLine: true },
      syntax: { ...lineSyntax(dialect, isDivided ? "," : ""), items, isSpaced },
      elements,
      comments,
      constraints,
    },
    { ...reading, comments: reading?.comments ?? (isSpaced ? "travel" : undefined) },
  );
  // Labels that share a body are a list of their own, so a cursor on them does not point at their case.
  const heads = all.map(({ nodes, start }) =>
    pattern.fallsThrough && nodes.length > 1 ? lineStart(text, start) - 1 : start,
  );
  return { ...layout, headEndOf: (cell) => heads[cell]! };
}

/** Gives the labels that a case begins with, if they are all literals or constants and no guard follows. */
function labelReader({ constant = CONSTANT, payload }: CasePattern): (text: string) => string[] | undefined {
  const label = `(${LITERAL}|${constant.source})(?:${payload?.source ?? ""})?`;
  // One pattern for them all would try every reading of each label again for each reading of the others.
  const next = new RegExp(String.raw`${label}\s*(?:([,|]|or\b)\s*|:(?!:)|[-=]>|\)|then\b|#|\n|$)`, "gy");
  return (text) => {
    const labels: string[] = [];
    for (const [, name, divider] of text
      .slice(0, 2000)
      .replace(/^(?:case|when)\s+/, "")
      .matchAll(next)) {
      labels.push(name!);
      if (divider === undefined) return labels;
    }
    return undefined;
  };
}

function verdictOnCases(
  all: readonly Case[],
  elements: readonly Element[],
  pattern: CasePattern,
  text: string,
): Verdict {
  const isLastDefault = (at: number): boolean => Boolean(elements[at]!.flags! & Flag.Sentinel);
  const goesOn = ({ nodes }: Case, at: number): boolean =>
    !isLastDefault(at) &&
    (pattern.fallsThrough
      ? nodes.length > 1 || !endsInJump(nodes[0]!)
      : pattern.goesOn?.test(elements[at]!.value) === true);
  if (all.some(goesOn)) return FALLS_THROUGH;
  const read = labelReader(pattern);
  const labels = all
    .filter((_, at) => !elements[at]!.flags)
    .flatMap(({ nodes }) => nodes.filter(({ type }) => pattern.types.includes(type)))
    .flatMap((node) => read(text.slice(node.startIndex, node.endIndex)) ?? [undefined]);
  const literal = new RegExp(`^(?:${LITERAL})$`);
  const isConstant = (label: string | undefined): boolean => !literal.test(label!) && !pattern.constant;
  const identities = new Set(labels.map((label) => plainNumber(label ?? "") ?? label?.replaceAll("'", '"')));
  // A constant may have the value of a literal, unless the compiler forbids that.
  const areMixed = labels.some(isConstant) && labels.some((label) => /^\w?["'\d]/.test(label ?? ""));
  const areDistinct = !identities.has(undefined) && identities.size === labels.length && !areMixed;
  return areDistinct && !pattern.mayOverlap?.(all[0]!.nodes[0]!) ? OPEN : MAY_OVERLAP;
}

function endsInJump(node: Node): boolean {
  let last = parts(node).at(-1);
  while (last?.firstChild?.type === "{") last = parts(last).at(-1);
  return last !== undefined && JUMP.test(last.text.slice(0, 10));
}

function localsOf({ nodes }: Case): string[] {
  return nodes
    .flatMap(parts)
    .filter(({ type }) => type.includes("declaration"))
    .flatMap((declaration) => /([\w$]+)\s*(?:=|;)/.exec(declaration.text)?.[1] ?? []);
}

/** A variable that one case declares is known in those below it. */
function tiesOfLocals(cases: readonly string[], declared: readonly string[][]): Tie[] {
  const names = new Set(declared.flat());
  const uses = cases.map((written, at): Uses => {
    const words = names.size > 0 ? (written.match(/[\w$]+/g) ?? []) : [];
    return { writes: declared[at]!, reads: words.filter((word) => names.has(word)) };
  });
  return dependencyTies(uses);
}
