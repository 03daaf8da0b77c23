import type { Node } from "@vscode/tree-sitter-wasm";
import type { SyntaxFault } from "../found";
import { childrenOf } from "./nodes";

export function errorsIn(root: Node, isFalseError?: (node: Node) => boolean): SyntaxFault[] {
  const errors: SyntaxFault[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    if ((!node.hasError && !node.isMissing) || isFalseError?.(node)) continue;
    const children = childrenOf(node);
    if (node.isError) {
      const bracket = unclosedBracket(children);
      const unread = bracket && { start: bracket.startIndex, end: node.endIndex };
      errors.push({ at: unread?.start ?? node.startIndex, unread });
    } else if (!children.some((child) => child.hasError || child.isMissing)) {
      errors.push({ at: node.startIndex });
    }
    for (const child of children) pending.push(child);
  }
  return errors;
}

/** The last opening bracket among the tokens that a parser could not place, or the first if all are closed. */
function unclosedBracket(tokens: readonly Node[]): Node | undefined {
  const open: Node[] = [];
  const opens = ({ type }: Node): boolean => /^(?:%\w)?[[({]$/.test(type);
  for (const token of tokens) {
    if (opens(token)) open.push(token);
    else if (/^[\])}]$/.test(token.type)) open.pop();
  }
  return open.at(-1) ?? tokens.find(opens);
}
