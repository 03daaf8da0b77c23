import type { Language as Grammar, Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Comment } from "../../list/gaps";
import { checkDepth } from "../../text/limits";
import { hasBreak, lineEnd, skipSpaceBack, type Source } from "../../text/lines";
import { opaqueText, type Found, type OpaqueSpan, type Reader, type Scope, type SyntaxFault } from "../found";
import type { Dialect } from "../lines/dialects";
import { codeList } from "./code-list";
import { loadGrammar } from "./grammars";
import type { Language } from "./language";
import { childrenOf, nameOf, nodesAt, type CodeFile } from "./nodes";
import { statementsAt } from "./statements";
import { treeOf } from "./trees";

const DIRECTIVE =
  /^([ \t]*)(#[ \t]*(?:if|ifn?def|elif(?:n?def)?|else|endif|include|define|undef|pragma|error|warning|line|(?:end)?region|nullable|embed)\b(?:\\\r?\n|\/\*[^]{0,2000}?\*\/|[^\r\n])*)/gm;

const SIMPLE_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Reads source files by their language's grammar and table. */
export function codeReader(language: Language, grammar: Grammar, dialect: Dialect): Reader {
  const files = new WeakMap<Source, CodeFile>();
  const fileOf = (source: Source): CodeFile => {
    const directives: Comment[] = [];
    const text = language.hasPreprocessor ? withoutDirectives(source.text, directives) : source.text;
    return { source, language, dialect, directives, read, parsed: { id: source.id, grammar, text } };
  };
  function* read(source: Source, scope?: Scope): Work<Found> {
    const file = files.get(source) ?? fileOf(source);
    files.set(source, file);
    const { rootNode: root } = yield* treeOf(file.parsed);
    const span = scope && "start" in scope ? scope : undefined;
    const isByName = scope && "listsNamed" in scope && SIMPLE_NAME.test(scope.listsNamed);
    const nodes = isByName
      ? nodesNamed(root, scope.listsNamed, file)
      : listNodes(nodesAt(root, Object.keys(language.lists), file, span), language);
    return {
      lists: nodes.flatMap((node) => codeList(node, file) ?? []),
      errors: errorsIn(root, language.isFalseError),
      opaqueSpans: span && opaqueSpansAt(root, span, file),
      neighbours: (place, reading) => statementsAt(place, file, reading),
    };
  }
  return read;
}

/** `read`, with the errors that a grammar finds besides its own. */
export async function withErrorsOf(name: string, read: Reader): Promise<Reader> {
  const grammar = await loadGrammar(name);
  return function* (source: Source): Work<Found> {
    const found = yield* read(source);
    const { rootNode } = yield* treeOf({ id: source.id, grammar, text: source.text });
    return { ...found, errors: [...found.errors, ...errorsIn(rootNode).map(({ at }) => ({ at }))] };
  };
}

/** The lists that may have this name: those that begin soon after one of its occurrences, in what it names. */
function nodesNamed(root: Node, name: string, file: CodeFile): Node[] {
  const { language, source } = file;
  const found = new Map<number, Node>();
  for (const { index } of source.text.matchAll(new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, "gu"))) {
    let namer = root.descendantForIndex(index, index + name.length);
    for (let steps = 0; namer && !Object.hasOwn(language.names, namer.type); steps++)
      namer = steps < 6 ? namer.parent : null;
    if (!namer) continue;
    const wrappers = language.wrappers.split(" ");
    const visit = (node: Node, depth: number): void => {
      checkDepth(depth);
      if (Object.hasOwn(language.lists, node.type) && node.isNamed && nameOf(node, language) === name)
        found.set(node.id, node);
      if (node === namer || wrappers.includes(node.type))
        for (const child of childrenOf(node))
          visit(
            child,
            depth +
              Number(
                node.type === namer.type || Object.hasOwn(language.lists, node.type) || node.firstChild?.type === "(",
              ),
          );
    };
    visit(namer, 0);
  }
  return [...found.values()];
}

function opaqueSpansAt(root: Node, span: Span, file: CodeFile): OpaqueSpan[] {
  const { text } = file.source;
  const { functions, strings } = file.language.statements;
  const bodies = nodesAt(root, functions.split(" "), file, span).flatMap((node): OpaqueSpan[] => {
    const body = node.childForFieldName("body");
    if (!body) return [];
    // Without braces, a body has its edges too.
    const margin = text[body.startIndex] === "{" ? 0 : 1;
    return [
      {
        start: margin
          ? skipSpaceBack(text, 0, body.startIndex) - (hasBreak(text, node.startIndex, body.startIndex) ? 0 : 1)
          : body.startIndex,
        end: body.endIndex + margin * Number(lineEnd(text, body.endIndex) === body.endIndex),
      },
    ];
  });
  const texts = nodesAt(root, strings.split(" "), file, span).flatMap((node) =>
    opaqueText(text, { start: node.startIndex, end: node.endIndex }),
  );
  return [...bodies, ...texts];
}

/** The grammars reject a preprocessor line inside a list, so they get blanks and `directives` gets the lines. */
function withoutDirectives(text: string, directives: Comment[]): string {
  return text.replace(DIRECTIVE, (line, indent: string, _: string, offset: number) => {
    directives.push({ start: offset + indent.length, end: offset + line.length, role: "barrier" });
    return line.replace(/[^\r\n]/g, " ");
  });
}

/** The nodes that may be lists, without the inner links of a chain. */
function listNodes(nodes: readonly Node[], language: Language): Node[] {
  const enclosing: Node[] = [];
  return nodes.filter((node) => {
    while (enclosing.length > 0 && enclosing.at(-1)!.endIndex <= node.startIndex) enclosing.pop();
    const outer = enclosing.at(-1);
    if (language.lists[node.type]!.isChain && outer?.type === node.type && outer.startIndex === node.startIndex)
      return false;
    checkDepth(enclosing.push(node));
    return true;
  });
}

function errorsIn(root: Node, isFalseError?: (node: Node) => boolean): SyntaxFault[] {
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
  const opens = ({ type }: Node): boolean => /^(?:[[({]|%[wi]\()$/.test(type);
  for (const token of tokens) {
    if (opens(token)) open.push(token);
    else if (/^[\])}]$/.test(token.type)) open.pop();
  }
  return open.at(-1) ?? tokens.find(opens);
}
