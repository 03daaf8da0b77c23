import type { Language as Grammar, Node } from "@vscode/tree-sitter-wasm";
import type { Work } from "../../core/work";
import type { Comment } from "../../list/gaps";
import { checkDepth } from "../../text/limits";
import { skipSpaceBack, type Source } from "../../text/lines";
import type { Found, SyntaxFault } from "../outline";
import { codeList } from "./code-list";
import { parseCode } from "./grammars";
import type { Language } from "./language";
import { childrenOf, COMMENT_TYPES } from "./nodes";

const DIRECTIVE =
  /^([ \t]*)(#[ \t]*(?:if|ifn?def|elif(?:n?def)?|else|endif|include|define|undef|pragma|error|warning|line|(?:end)?region|nullable|embed)\b(?:\\\r?\n|\/\*[^]{0,2000}?\*\/|[^\r\n])*)/gm;

/** The lists of a source file, found by its language's grammar and table entry. */
export function* readCode(source: Source, language: Language, grammar: Grammar): Work<Found> {
  const comments: Comment[] = [];
  const tree = yield* parseCode(
    grammar,
    language.hasPreprocessor ? withoutDirectives(source.text, comments) : source.text,
  );
  try {
    const root = tree.rootNode;
    for (const node of descendants(root, COMMENT_TYPES)) {
      comments.push({ start: node.startIndex, end: skipSpaceBack(source.text, node.startIndex, node.endIndex) });
    }
    const file = { source, language, comments: outermost(comments) };
    const found: Found = { lists: [], errors: errorsIn(root) };
    for (const node of listNodes(root, language)) {
      const list = codeList(node, file);
      if (list) found.lists.push(list);
      yield;
    }
    return found;
  } finally {
    tree.delete();
  }
}

/** The grammars reject a preprocessor line inside a list, so they get blanks and `directives` gets the lines. */
function withoutDirectives(text: string, directives: Comment[]): string {
  return text.replace(DIRECTIVE, (line, indent: string, _: string, offset: number) => {
    directives.push({ start: offset + indent.length, end: offset + line.length, isDirective: true });
    return line.replace(/[^\r\n]/g, " ");
  });
}

function outermost(comments: Comment[]): Comment[] {
  let end = 0;
  return comments
    .sort((a, b) => a.start - b.start)
    .filter((comment) => comment.start >= end && (end = comment.end) > 0);
}

function descendants(root: Node, types: string[]): Node[] {
  return root.descendantsOfType(types).filter((node): node is Node => node?.isNamed === true);
}

/** The nodes that may be lists, without the inner links of a chain. */
function listNodes(root: Node, language: Language): Node[] {
  const enclosing: Node[] = [];
  return descendants(root, Object.keys(language.lists)).filter((node) => {
    while (enclosing.length > 0 && enclosing.at(-1)!.endIndex <= node.startIndex) enclosing.pop();
    const outer = enclosing.at(-1);
    if (language.lists[node.type]!.isChain && outer?.type === node.type && outer.startIndex === node.startIndex)
      return false;
    checkDepth(enclosing.push(node));
    return true;
  });
}

function errorsIn(root: Node): SyntaxFault[] {
  const errors: SyntaxFault[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    if (!node.hasError && !node.isMissing) continue;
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
  const opens = ({ type }: Node): boolean => /^(?:[[({]|%[wi]\()$/.test(type);
  for (const token of tokens) {
    if (opens(token)) open.push(token);
    else if (/^[\])}]$/.test(token.type)) open.pop();
  }
  return open.at(-1) ?? tokens.find(opens);
}
