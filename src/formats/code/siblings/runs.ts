// Children of one kind that stand on lines of their own.

import type { Node } from "@vscode/tree-sitter-wasm";
import { firstIndexWhere, type Span } from "../../../core/indexes";
import type { Layout, Reading } from "../../../list/layout";
import { doubtful, withMeaning } from "../../../list/meaning";
import { areSpaced, lineEnd, lineStart } from "../../../text/lines";
import type { FoundList } from "../../found";
import { ADJACENT_STRINGS } from "../../lines/common-kinds";
import { isStep } from "../../uses";
import type { CodeFile } from "../nodes";
import { shortText } from "../selectors";
import {
  identify,
  nameSpanOf,
  ownsLines,
  SEVERAL_STATEMENTS,
  statementsOf,
  type Identity,
  type Statement,
} from "../statement";
import { isInFunction } from "../statement-meaning";
import { statementsLayout, withCommentsAbove } from "../statements";
import { handleOf } from "../trees";
import { labelOf, stemOfSiblings } from "./owners";

const IN_AUTHORS_ORDER = doubtful("These stand in an order that their author may have chosen.");

/** The runs of like children of a node, whatever blank lines stand between them: the one at `place`, or all. */
export function runsOfSiblings(holder: Node, outer: CodeFile, place?: Span): FoundList[] {
  if (holder.startPosition.row === holder.endPosition.row || holder.namedChildCount < 2) return [];
  const { text } = outer.source;
  const { leaders = [], blocks } = outer.language;
  const inHolder = { ...outer, language: { ...outer.language, blocks: [holder.type, ...blocks] } };
  const all = statementsOf(holder, text, inHolder.language);
  const here = place && all.find(({ end }) => lineEnd(text, end) >= place.start);
  // The attributes of one statement are siblings too.
  const hasAttributes = (place ? (here ? [here] : []) : all).some(
    ({ nodes }) => nodes.filter(({ type }) => leaders.includes(type)).length > 1,
  );
  const apart = { ...outer, language: { ...inHolder.language, leaders: [] } };
  const attributes = hasAttributes ? runsAmong(holder, apart, place, ({ core }) => leaders.includes(core.type)) : [];
  return [...attributes, ...runsAmong(holder, inHolder, place, () => true)];
}

function runsAmong(
  holder: Node,
  file: CodeFile,
  place: Span | undefined,
  counts: (identity: Identity) => boolean,
): FoundList[] {
  const { text } = file.source;
  const all = statementsOf(holder, text, file.language);
  const kindAt = (at: number): string | undefined => {
    const statement = all[at];
    if (
      !statement ||
      !ownsLines(statement, file) ||
      statement.nodes.some((node) => node.hasError || isText(node, file))
    )
      return undefined;
    const identity = identify(statement, file.language);
    return counts(identity) && identity.kind !== SEVERAL_STATEMENTS ? identity.kind : undefined;
  };
  const runAround = (at: number): Span => {
    const kind = kindAt(at);
    const run = { start: at, end: at + 1 };
    while (kind !== undefined && kindAt(run.start - 1) === kind) run.start--;
    while (kind !== undefined && kindAt(run.end) === kind) run.end++;
    return run;
  };
  const runs: Span[] = [];
  if (place) runs.push(runAround(all.findIndex(({ end }) => lineEnd(text, end) >= place.start)));
  else for (let at = 0; at < all.length; at = runs.at(-1)!.end) runs.push(runAround(at));
  const handle = handleOf(file.parsed, holder);
  return runs
    .filter(({ start, end }) => end - start > 1)
    .map(({ start, end }): FoundList => {
      const span = { start: all[start]!.start, end: all[end - 1]!.end };
      const { kind } = identify(all[start]!, file.language);
      const top = withCommentsAbove(lineStart(text, span.start), holder.tree.rootNode, text);
      return {
        ...span,
        kind: "statements",
        isGuess: true,
        cursorSpan: { start: top, end: lineEnd(text, span.end) },
        get name() {
          return stemOfSiblings(labelOf(kind), handle(), file);
        },
        layout: (reading) =>
          runLayout(statementsOf(handle(), text, file.language).slice(start, end), handle(), file, reading),
      };
    });
}

/** The parts of one string are no siblings to a person. */
function isText({ type }: Node, { language }: CodeFile): boolean {
  return language.texts?.includes(type) === true || /_(?:fragment|content|text)$/.test(type);
}

function runLayout(statements: readonly Statement[], holder: Node, file: CodeFile, reading?: Reading): Layout {
  const { text } = file.source;
  const identities = statements.map((statement) => identify(statement, file.language));
  const heads = identities.map((identity) => nameSpanOf(identity)?.start ?? identity.core.startIndex);
  const isPinned = ({ start, end }: Span, at: number): boolean =>
    identities[at]!.pattern?.pinned?.test(text.slice(start, end)) === true;
  const areListed =
    !statements.some(isPinned) &&
    !isInFunction(holder, file.language) &&
    identities.every((identity, at) => isListed(identity, statements[at]!, text));
  const isJoined = file.language.isJoinedString?.(holder) === true;
  const isSpaced = areSpaced(text, statements);
  const comments = reading?.comments ?? (isSpaced ? "travel" : undefined);
  const layout = statementsLayout(statements, holder, "none", file, { ...reading, comments });
  const headEndOf = (cell: number): number => {
    const { body } = layout.cells.at(cell);
    return heads[firstIndexWhere(statements.length, (at) => statements[at]!.start >= body)]!;
  };
  // The tools of a convention sort within blank lines, and these stand across them.
  const own = { ...layout, topic: undefined, syntax: { ...layout.syntax, isSpaced }, headEndOf };
  return withMeaning(own, { verdict: isJoined ? ADJACENT_STRINGS : areListed ? undefined : IN_AUTHORS_ORDER });
}

/** Whether a statement is one that people look up by its name: a constant, a signature, a module or a re-export. */
function isListed({ pattern, core }: Identity, { start, end }: Span, text: string): boolean {
  const kind = pattern?.kind;
  if (kind === "function")
    return (
      !/[}]$|\bend$|=>?\s|:\s*\n/.test(text.slice(core.startIndex, end)) && core.childForFieldName("body") === null
    );
  if (kind !== "variable" && kind !== "field")
    return kind === "module" || kind === "export" || kind === "case" || kind === "attribute";
  const [head = "", ...value] = text.slice(start, end).split("=");
  const isInCapitals = /^\$?[A-Z][A-Z\d_]+$/.test(shortText(pattern!.targets?.(core)[0]));
  const isConstant = core.type.startsWith("const") || /\b(?:const|final|readonly|val)\b/.test(head);
  return isInCapitals || (isConstant && !isStep(value.join("=")) && !/=>|\bfunction\b/.test(value.join("=")));
}
