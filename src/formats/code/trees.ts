import type { Language as Grammar, Node, Point, Tree } from "@vscode/tree-sitter-wasm";
import { finish, type Work } from "../../core/work";
import { narrowEdit } from "../../text/edits";
import { onRelease } from "../release";
import { parseCode } from "./grammars";

/** A text as it is given to its grammar. */
export interface Parsed {
  readonly id: string | undefined;
  readonly grammar: Grammar;
  readonly text: string;
}

/** Trees live outside the garbage collector's reach, so only this many are kept, the latest last. */
const MAX_TREES = 12;
/** A change needs the tree before it and the tree after it. */
const MAX_VERSIONS = 2;
let kept: (Parsed & { readonly tree: Tree })[] = [];

/** The tree of a text, parsed from that of its last version where there is one. Use it before the next pause. */
export function* treeOf(parsed: Parsed): Work<Tree> {
  const { id, grammar, text } = parsed;
  const versions = (): typeof kept => kept.filter((each) => each.id === id && each.grammar === grammar);
  const known = versions().find((each) => each.text === text);
  if (known) {
    if (known !== kept.at(-1)) kept = [...kept.filter((each) => each !== known), known];
    return known.tree;
  }
  const last = id === undefined ? undefined : versions().at(-1);
  let tree = last && (yield* parseAgain(last, text));
  // How a parser recovers from an error depends on what it reuses, and results must not.
  if (tree?.rootNode.hasError) tree = void tree.delete();
  tree ??= yield* parseCode(grammar, text);
  kept.push({ ...parsed, tree });
  const outdated = [...versions().slice(0, -MAX_VERSIONS), ...kept.slice(0, -MAX_TREES)];
  free((each) => outdated.includes(each));
  return tree;
}

/** What `read` makes of the tree of `text`, which is a trial change of `parsed`. That tree is not kept. */
export function readTrial<T>(parsed: Parsed, text: string, read: (root: Node) => T): T {
  const tree = finish(parseAgain({ ...parsed, tree: finish(treeOf(parsed)) }, text));
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

function* parseAgain(last: (typeof kept)[number], text: string): Work<Tree> {
  const [edit = { start: 0, end: 0, text: "" }] = narrowEdit(last.text, { start: 0, end: last.text.length, text });
  const startPosition = pointAfter({ row: 0, column: 0 }, text, 0, edit.start);
  const newEndIndex = edit.start + edit.text.length;
  const edited = last.tree.copy();
  try {
    edited.edit({
      startIndex: edit.start,
      oldEndIndex: edit.end,
      newEndIndex,
      startPosition,
      oldEndPosition: pointAfter(startPosition, last.text, edit.start, edit.end),
      newEndPosition: pointAfter(startPosition, text, edit.start, newEndIndex),
    });
    return yield* parseCode(last.grammar, text, edited);
  } finally {
    edited.delete();
  }
}

/** The row and column of `end`, given those of `start`. */
export function pointAfter({ row, column }: Point, text: string, start: number, end: number): Point {
  let lineAt = start - column;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) {
    row++;
    lineAt = at + 1;
  }
  return { row, column: end - lineAt };
}

function free(isDone: (each: (typeof kept)[number]) => boolean): void {
  for (const { tree } of kept.filter(isDone)) tree.delete();
  kept = kept.filter((each) => !isDone(each));
}

onRelease((id) => free((each) => each.id === id || each.id?.startsWith(`${id}\n`) === true));

/** A way back to a node that still works after its tree was freed. */
export function handleOf(parsed: Parsed, node: Node): () => Node {
  const { type, startIndex, endIndex } = node;
  return () => {
    const tree = finish(treeOf(parsed));
    if (node.tree === tree) return node;
    let found = tree.rootNode.descendantForIndex(startIndex, endIndex)!;
    while (found.type !== type && found.parent) found = found.parent;
    return (node = found);
  };
}
