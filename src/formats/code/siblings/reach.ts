import type { Node } from "@vscode/tree-sitter-wasm";
import { contains, type Span } from "../../../core/indexes";
import { finish } from "../../../core/work";
import { checkDepth, MAX_DEPTH } from "../../../text/limits";
import { lineEnd, lineStart, trimSpan } from "../../../text/lines";
import type { FoundList, Reach } from "../../found";
import { outerFirst } from "../../outline";
import { patternOf, type CodeFile } from "../nodes";
import { handleOf, treeOf } from "../trees";
import { casesOf } from "./cases";
import { chainedCalls } from "./chains";
import { declaredSiblings, dividedSiblings } from "./divided";
import { nodesOwnedBy, ownerIn } from "./owners";
import { runsOfSiblings } from "./runs";

/** Like siblings are a list, in any language with a grammar. A declaration only improves the verdict and the name. */
export function siblingsReach(file: CodeFile): Reach {
  const rootOf = (): Node => finish(treeOf(file.parsed)).rootNode;
  return {
    *at(span, declaredOnly = false) {
      const { text } = file.source;
      const line = trimSpan(text, { start: lineStart(text, span.start), end: lineEnd(text, span.start) });
      // Beside the code of its line, a cursor is on that code.
      const start =
        span.end > span.start || line.start === line.end
          ? span.start
          : Math.max(line.start, Math.min(span.start, line.end - 1));
      const isAtEndOfWord =
        span.start === span.end && /\w/.test(text.charAt(start - 1)) && !/\w/.test(text.charAt(start));
      const first = isAtEndOfWord ? start - 1 : start;
      let node = rootOf().descendantForIndex(first, Math.max(first + 1, span.end > span.start ? span.end : 0));
      for (let depth = 0; node; depth++) {
        const handle = handleOf(file.parsed, node);
        const lists = listsOf(node, file, { start: first, end: first }, declaredOnly);
        yield* lists.filter((list) => contains(list.cursorSpan ?? list, span) || contains(list, span));
        if (depth > MAX_DEPTH && declaredOnly) return;
        checkDepth(depth);
        // Whoever took those lists may have had this tree freed.
        node = handle().parent;
      }
    },
    named(stem) {
      const owner = ownerIn(stem);
      const lists = new Map<string, FoundList>();
      for (const node of owner === undefined ? [] : nodesOwnedBy(rootOf(), owner, file)) {
        for (const list of listsOf(node, file)) if (list.name === stem) lists.set(`${list.start} ${list.end}`, list);
      }
      return [...lists.values()].sort(outerFirst);
    },
  };
}

/** The lists that the children of a node make: those at `place`, or all. */
function listsOf(node: Node, file: CodeFile, place?: Span, declaredOnly = false): FoundList[] {
  if (node.childCount < 2 || node.isError) return [];
  const declared = declaredSiblings(node, file) ?? casesOf(node, file);
  if (declared || declaredOnly) return declared ? [declared] : [];
  const { lists } = file.language;
  // A list of keyword arguments leaves out those before it. A chain that its pattern turns down is misread.
  const isTaken = lists.some((pattern) =>
    pattern.isChain ? pattern.types.includes(node.type) : !pattern.isTail && patternOf(node, [pattern]),
  );
  if (isTaken) return [];
  const divided = dividedSiblings(node, file);
  return [...(divided ? [divided] : []), ...chainedCalls(node, file), ...runsOfSiblings(node, file, place)];
}
