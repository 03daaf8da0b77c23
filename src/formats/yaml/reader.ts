import { Composer, CST, Lexer, Parser, type Document } from "yaml";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { checkDepth } from "../../text/limits";
import { skipSpaceBack, type Source } from "../../text/lines";
import type { Found, SyntaxFault } from "../found";
import { DocumentReader } from "./document-reader";

const TOKENS_BETWEEN_PAUSES = 2000;

/** The sequences and mappings of every document in a YAML file. */
export function readYaml(source: Source): Work<Found> {
  return readYamlLines(source, { start: 0, end: source.text.length }, 1);
}

/** The same, of some lines. Their outermost collection lies `depth` levels deep. */
export function* readYamlLines(source: Source, lines: Span, depth: number): Work<Found> {
  const comments: Span[] = [];
  const documents = yield* parseDocuments(source.text, lines, comments);
  const found = { lists: [], errors: [] as SyntaxFault[], opaqueSpans: [] };
  for (const document of documents) {
    for (const { pos } of document.errors)
      found.errors.push({ at: skipSpaceBack(source.text, 0, Math.min(source.text.length, pos[0] + 1)) });
    new DocumentReader(source, comments, found, readYaml).visit(document.contents, "", depth, false);
  }
  return found;
}

/** Drives the library's three stages by hand, to pause between tokens and to note the comments. */
function* parseDocuments(text: string, lines: Span, comments: Span[]): Work<Document.Parsed[]> {
  const parser = new Parser();
  parser.offset = lines.start;
  // The check for repeated keys takes quadratic time, and no list depends on it.
  const composer = new Composer({
    keepSourceTokens: true,
    uniqueKeys: false,
    logLevel: "silent",
    resolveKnownTags: false,
    schema: "core",
  });
  const documents: Document.Parsed[] = [];
  const compose = (tokens: Iterable<CST.Token>): void => {
    for (const token of tokens) documents.push(...composer.next(token));
  };
  let count = 0;
  let previous = "";
  for (const lexeme of new Lexer().lex(text.slice(lines.start, lines.end))) {
    if (lexeme[0] === "#" && previous !== CST.SCALAR) {
      comments.push({ start: parser.offset, end: skipSpaceBack(text, parser.offset, parser.offset + lexeme.length) });
    }
    compose(parser.next(lexeme));
    // The stack also holds the document and the token in hand.
    checkDepth(parser.stack.length - 2);
    previous = lexeme;
    if (++count % TOKENS_BETWEEN_PAUSES === 0) yield;
  }
  compose(parser.end());
  return [...documents, ...composer.end()];
}
