import type { Language as Grammar, Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { finish, type Work } from "../../core/work";
import type { Comment } from "../../list/gaps";
import { checkDepth } from "../../text/limits";
import { hasBreak, lineEnd, lineStart, skipSpaceBack, type Source } from "../../text/lines";
import { opaqueText, type Found, type FoundList, type OpaqueSpan, type Reader, type Scope } from "../found";
import { ADJACENT_STRINGS } from "../lines/common-kinds";
import type { Dialect } from "../lines/dialects";
import { codeList } from "./code-list";
import { loadGrammar } from "./grammars";
import type { Language } from "./language";
import { nodesNamed } from "./list-names";
import { namedRuns } from "./named-runs";
import { isCommentType, nodesAt, ofTypes, patternOf, spanOfNode, type CodeFile } from "./nodes";
import { fields } from "./selectors";
import { siblingsReach } from "./siblings/reach";
import { statementsAt } from "./statements";
import { errorsIn } from "./syntax-errors";
import { treeOf } from "./trees";

const SIMPLE_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Reads source files by their language's grammar and patterns. */
export function codeReader(language: Language, grammar: Grammar, dialect: Dialect): Reader {
  const files = new WeakMap<Source, CodeFile>();
  const commentTypes = [...new Set(grammar.types.filter((type) => type && isCommentType(type)))];
  const listTypes = [...new Set(language.lists.flatMap(({ types }) => types))];
  const runNames = language.statements.map(({ listName }) => listName);
  const runTypes = language.statements.flatMap(({ listName, types }) => (listName ? types : []));
  const opaqueTypes = [language.functions ?? [], language.bodies ?? [], language.strings].flat();
  const fileOf = (source: Source): CodeFile => {
    const { text, hiddenLines } = withoutPreprocessor(
      language.mask?.(source.text) ?? source.text,
      language.preprocessor,
    );
    return { source, language, dialect, hiddenLines, commentTypes, read, parsed: { id: source.id, grammar, text } };
  };
  function* read(source: Source, scope?: Scope): Work<Found> {
    const file = files.get(source) ?? fileOf(source);
    files.set(source, file);
    const { rootNode: root } = yield* treeOf(file.parsed);
    const span = scope && "start" in scope ? scope : undefined;
    const name = scope && "listsNamed" in scope ? scope.listsNamed : "";
    const named = language.namers && SIMPLE_NAME.test(name) ? nodesNamed(root, name, language.namers, file) : undefined;
    const wantsRuns = name === "" || runNames.includes(name);
    // In a long file it is the way to the span that takes the time, so one walk finds all that is needed.
    const types = [...(named ? [] : listTypes), ...(wantsRuns ? runTypes : []), ...(span ? opaqueTypes : [])];
    const nodes = nodesAt(root, types, file, span);
    const unreported = language.unreportedErrors?.(root, source.text) ?? [];
    return {
      lists: [...listsAmong(named ?? ofTypes(nodes, listTypes), file), ...(wantsRuns ? namedRuns(nodes, file) : [])],
      errors: [...errorsIn(root, language.isFalseError), ...unreported.map(({ startIndex }) => ({ at: startIndex }))],
      opaqueSpans: span && opaqueSpansAmong(nodes, file),
      reach: siblingsReach(file),
      neighbours: (place, reading) => statementsAt(place, file, reading),
      verdictAt: (lines) => (areJoinedStrings(lines, file) ? ADJACENT_STRINGS : undefined),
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

function opaqueSpansAmong(nodes: readonly Node[], file: CodeFile): OpaqueSpan[] {
  const { text } = file.source;
  const { functions = [], bodies = [], strings } = file.language;
  const spanOfBody = (body: Node, owner: Node): OpaqueSpan => {
    const { start, end } = spanOfNode(body);
    if (text[start] === "{") return { start, end };
    // Without braces, a body has its edges too.
    return {
      start: skipSpaceBack(text, 0, start) - (hasBreak(text, owner.startIndex, start) ? 0 : 1),
      end: end + Number(lineEnd(text, end) === end),
    };
  };
  return [
    ...ofTypes(nodes, functions).flatMap((owner) => fields("body")(owner).map((body) => spanOfBody(body, owner))),
    ...ofTypes(nodes, bodies).map((body) => spanOfBody(body, body)),
    ...ofTypes(nodes, strings).flatMap((string) => opaqueText(text, spanOfNode(string))),
  ];
}

function areJoinedStrings(lines: Span, { parsed, language, source }: CodeFile): boolean {
  const lastLine = lineStart(source.text, lines.end);
  const root = finish(treeOf(parsed)).rootNode;
  let node = root.descendantForIndex(lines.start, lines.start + 1);
  while (node && node.endIndex <= lastLine) node = node.parent;
  return node !== null && language.isJoinedString?.(node) === true;
}

/** The grammars reject a line of the preprocessor inside a list, so they get blanks in its place. */
function withoutPreprocessor(
  written: string,
  preprocessor: RegExp | undefined,
): { text: string; hiddenLines: Comment[] } {
  const hiddenLines: Comment[] = [];
  const hide = (line: string, indent: string, offset: number): string => {
    hiddenLines.push({ start: offset + indent.length, end: offset + line.length, role: "barrier" });
    return line.replace(/[^\r\n]/g, " ");
  };
  return { text: preprocessor ? written.replace(preprocessor, hide) : written, hiddenLines };
}

/** The lists that `nodes` are, which has outer ones first. The inner links of a chain are none. */
function listsAmong(nodes: readonly Node[], file: CodeFile): FoundList[] {
  const enclosing: Node[] = [];
  return nodes.flatMap((node) => {
    while (enclosing.length > 0 && enclosing.at(-1)!.endIndex <= node.startIndex) enclosing.pop();
    const outer = enclosing.at(-1);
    const isLink = outer?.type === node.type && outer.startIndex === node.startIndex;
    if (isLink && file.language.lists.some(({ types, isChain }) => isChain && types.includes(node.type))) return [];
    enclosing.push(node);
    checkDepth(enclosing.length);
    const pattern = patternOf(node, file.language.lists);
    return pattern ? [codeList(node, pattern, file)] : [];
  });
}
