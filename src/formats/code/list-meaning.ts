import type { Node } from "@vscode/tree-sitter-wasm";
import type { Element } from "../../list/layout-builder";
import { CELLS_OF_ROW, doubtful, stricter, type Meaning, type Verdict } from "../../list/meaning";
import { isIdiom } from "../lines/idioms";
import { keyingOf } from "./code-members";
import { areRecords, areStrings } from "./common-patterns";
import type { ListPattern } from "./language";
import { patternOf, type CodeFile } from "./nodes";

const RESULTS = doubtful("These look like the results of a function, which are known by their places.");
const TABLE_OF_NUMBERS = doubtful("These look like bytes, points or a table that is looked up by place.");

const TAKEN_IN_TURN = doubtful("These values are taken from something in turn, so each depends on its place.");

/** Up to this many, returned values are likelier several results than one list. */
const MAX_RESULTS = 4;
/** From this many on, numbers in code are seldom a list that someone keeps by hand. */
const MIN_TABLE = 16;
/** How many nodes may wrap a list that is all of an item. */
const MAX_WRAPPERS = 4;

/** What a pattern declares of a list, and what its place in the code suggests where it declares nothing. */
export function meaningOfList(
  list: Node,
  pattern: ListPattern,
  elements: readonly Element[],
  hasKeys: boolean,
  file: CodeFile,
): Meaning {
  const { names, ties } = pattern;
  const written = (): string[] => elements.map(({ start, end }) => file.source.text.slice(start, end));
  const declared = hasKeys && pattern.isArrayToo ? undefined : pattern.verdict?.(list, elements);
  const suggested = hasKeys
    ? verdictOnMembers(written(), file)
    : declared?.level === "free"
      ? undefined
      : verdictOnPlace(list, elements, file);
  return {
    verdict: stricter(declared, suggested),
    naming: names && { nameOf: (value) => names.exec(value)?.groups?.name, isIgnoredByRules: true },
    ties: ties && (() => ties(written())),
  };
}

function verdictOnMembers(members: readonly string[], { dialect }: CodeFile): Verdict | undefined {
  const takesNext = (member: string): boolean =>
    !/=>|\bfunction\b|\blambda\b|\{\s*\n/.test(member) && isIdiom("takes the next", member, dialect.idioms);
  return members.filter(takesNext).length > 1 ? TAKEN_IN_TURN : undefined;
}

function verdictOnPlace(list: Node, elements: readonly Element[], file: CodeFile): Verdict | undefined {
  if (isTableOfNumbers(elements)) return TABLE_OF_NUMBERS;
  if (elements.length < 2 || areRecords(elements)) return undefined;
  const isReturned = /\breturn\s*$/.test(file.source.text.slice(Math.max(0, list.startIndex - 10), list.startIndex));
  if (isReturned && elements.length <= MAX_RESULTS && !areStrings(elements)) return RESULTS;

  const row = asItemOfArray(list, file);
  if (!row) return undefined;
  const isAsLong = (other: Node | null): boolean => other?.type === row.type && commasIn(other) === commasIn(row);
  const isTable = [row.previousNamedSibling, row.nextNamedSibling].some(isAsLong);
  return isTable || !areStrings(elements) ? CELLS_OF_ROW : undefined;
}

/** Many numbers or characters, bytes, or several rows of nothing but numbers. */
function isTableOfNumbers(elements: readonly Element[]): boolean {
  const sample = elements.slice(0, MIN_TABLE);
  const areAll = (pattern: RegExp): boolean =>
    sample.length > 2 && sample.every(({ flags, value }) => flags && pattern.test(value));
  const isLong = elements.length >= MIN_TABLE && areAll(/^(?:[-+]?\.?\d|b?')/);
  return isLong || areAll(/^(?:\(\w+\) ?)?0x[\da-f]{2}$/i) || areAll(/^[\w.]*[[({][-+\d.\s]+,[-+\d.,\s]+[\])}]$/);
}

const commasIn = (node: Node): number => node.descendantsOfType(",").length;

/** The item of an array that ends with `list`, if there is one. */
function asItemOfArray(list: Node, file: CodeFile): Node | undefined {
  let item = list;
  for (let steps = 0; item.parent && steps <= MAX_WRAPPERS; steps++) {
    const holder = item.parent;
    const pattern = patternOf(holder, file.language.lists);
    if (pattern) return keyingOf(holder, pattern, file) || pattern.isChain ? undefined : item;
    const isWrapper =
      holder.endIndex === list.endIndex &&
      /^[\w.&<>[\]\s]*$/.test(file.source.text.slice(holder.startIndex, list.startIndex));
    if (!isWrapper) return undefined;
    item = holder;
  }
  return undefined;
}
