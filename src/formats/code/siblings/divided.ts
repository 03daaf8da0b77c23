// Children that one mark divides.

import type { Node } from "@vscode/tree-sitter-wasm";
import { doubtful } from "../../../list/meaning";
import { hasBreak } from "../../../text/lines";
import { withMargins, type FoundList } from "../../found";
import { codeList } from "../code-list";
import { insideOf, isLinkOf, isMark } from "../inside";
import type { SiblingPattern } from "../language";
import { childrenOf, patternOf, type CodeFile } from "../nodes";
import { labelOf, stemOfSiblings } from "./owners";

const BY_PLACE = doubtful("These may be known by their places, as arguments and parameters are.");
const OPERANDS = doubtful("These operands are worked out in their order.");
const OPERATORS = ["|", "||", "&&", "&", "+", "or", "and"];

/** The list that a node is by a declaration of its language. */
export function declaredSiblings(node: Node, file: CodeFile): FoundList | undefined {
  const pattern = patternOf(node, file.language.siblings ?? []);
  if (!pattern || (pattern.isChain && isInnerLink(node, pattern.separator!.trim()))) return undefined;
  return siblingList(node, pattern, file, false);
}

/** The list that a node is by its commas, or by an operator between operands that have lines of their own. */
export function dividedSiblings(node: Node, file: CodeFile): FoundList | undefined {
  const children = childrenOf(node);
  const common = { example: "", types: [node.type], label: labelOf(node.type), fewest: 2 };
  if (children.some((child) => isMark(child, ","))) {
    const pattern = { ...common, isDivided: true, holdsTokens: node.type === "token_tree", verdict: () => BY_PLACE };
    const { groups, frame, start } = insideOf(node, pattern, file);
    const isBare = frame.open <= start;
    // The text of a heredoc lies outside its item.
    const hasHeredoc = /<<[~-]?["']?[A-Z]/.test(file.source.text.slice(frame.open, frame.close));
    const isList =
      !hasHeredoc && groups.length > 1 && groups.every((group) => (isBare ? group.length === 1 : group.length > 0));
    return isList ? siblingList(node, { ...pattern, empty: isBare ? null : undefined }, file, true) : undefined;
  }
  const operator =
    children.length < 8 && node.namedChildCount > 1
      ? OPERATORS.find((mark) => children.slice(1, -1).some((child) => isMark(child, mark)))
      : undefined;
  if (operator === undefined || isInnerLink(node, operator)) return undefined;
  if (operator !== "|" && node.startPosition.row === node.endPosition.row) return undefined;
  const pattern = {
    ...common,
    label: "operands",
    separator: ` ${operator}`,
    isChain: true,
    empty: null,
    verdict: () => OPERANDS,
  };
  return siblingList(node, pattern, file, true);
}

function isInnerLink(node: Node, mark: string): boolean {
  return node.parent !== null && isLinkOf(node, node.parent, mark);
}

function siblingList(node: Node, pattern: SiblingPattern, file: CodeFile, isGuess: boolean): FoundList {
  const list = codeList(node, { ...pattern, stem: (own) => stemOfSiblings(pattern.label, own, file) }, file);
  const { text } = file.source;
  // A cursor outside the brackets is on what holds the list.
  const hasBrackets =
    pattern.isDivided && /^[([{<]$/.test(text[list.start]!) && insideOf(node, pattern, file).frame.open > list.start;
  const isOnOwnLines = hasBreak(text, list.start, list.end);
  const inside = { start: list.start + 1, end: list.end - 1 };
  const cursorSpan = hasBrackets ? inside : isOnOwnLines ? withMargins(text, list) : undefined;
  return Object.create(
    list,
    Object.getOwnPropertyDescriptors({ isGuess, cursorSpan: list.cursorSpan ?? cursorSpan }),
  ) as FoundList;
}
