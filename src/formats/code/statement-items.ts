import type { Node } from "@vscode/tree-sitter-wasm";
import { shiftSpan, type Span } from "../../core/indexes";
import { refusalOfKind, valueItems, type ValueItems } from "../../list/items";
import type { Naming } from "../../list/meaning";
import { withoutSeparator } from "../../list/syntax";
import { IDENTIFIER } from "./common-patterns";
import type { Language } from "./language";
import type { CodeFile } from "./nodes";
import { descendants, parts } from "./selectors";
import { blockAround, identify, nameSpanOf, statementsOf, type Identity, type Statement } from "./statement";
import { readTrial } from "./trees";

/** What is known of the text of a statement. Offsets count from its start. */
interface Parse {
  readonly kind: string;
  readonly name?: Span;
  /** It sets a variable without declaring it. */
  readonly isAssignment: boolean;
}

const BARE_NAME = /^[\p{L}_@][\p{L}\p{N}_.:/\\-]*$/u;
const LONE_WORD = /^[\w-]+;?$/;
/** Matches a statement of one word, which does not show that any word is one. */
const LONE_JUMP = /^(?:break|continue|return|exit|pass);?$/;
const PLAIN_NAME = /^\$?[\p{L}\p{N}_.-]+$/u;
const MODULE = /^[\p{L}\p{N}_@.:/\\~#-]+$/u;
const QUOTED_NAME = /^(["'])[^"']*\1$/;

/**
 * How a list of statements takes a new one, and what each is called.
 *
 * A text is an item if the grammar, given the file with that text in place of the list's last statement, reads it as
 * exactly one statement of a kind that the list has. So a bare word is refused among imports, though it parses.
 */
export function statementItems(
  statements: readonly Statement[],
  separator: string,
  file: CodeFile,
): { items: ValueItems; naming: Naming } {
  const { source, language } = file;
  const identities = statements.map((statement) => identify(statement, language));
  const valueOf = ({ start, end }: Span): string => source.text.slice(start, end - separator.length);
  const known = new Map<string, Parse | undefined>(
    statements.map((statement, at) => [valueOf(statement), parseOf(identities[at]!, statement)]),
  );
  const kinds = new Set(identities.map(({ kind }) => kind));
  const hasAssignments = identities.some(isAssignment);
  const { start, end } = statements.at(-1)!;
  const { pattern } = identities.at(-1)!;

  const read = (value: string): Parse | undefined => {
    if (!known.has(value)) known.set(value, readInPlace(value + separator, { start, end }, file));
    return known.get(value);
  };
  const write = (typed: string): string => {
    const text = typed.trim().replace(/\r?\n/g, source.eol);
    const completed = BARE_NAME.test(text) ? pattern?.complete?.(text) : undefined;
    const spellings = [completed ?? text].flatMap((each) =>
      separator ? withoutSeparator(each, separator) : [each, `${each};`],
    );
    // To C's grammar a lone word in a struct is a field: its type, without a name.
    const declaresNothing = (each: string): boolean =>
      pattern?.targets !== undefined && /^\w+;?$/.test(each) && !read(each)?.name;
    // Grammars take an assignment where the language has only declarations.
    const isOfKind = (parse: Parse | undefined): boolean =>
      parse !== undefined && kinds.has(parse.kind) && (!parse.isAssignment || hasAssignments);
    // To a shell any word is a command.
    const isStrayWord = (each: string): boolean =>
      !pattern &&
      LONE_WORD.test(each) &&
      ![...statements.map(valueOf)].some((other) => LONE_WORD.test(other) && !LONE_JUMP.test(other));
    const value = spellings.find((each) => isOfKind(read(each)) && !declaresNothing(each) && !isStrayWord(each));
    if (value === undefined) throw refusalOfKind(typed, source.text.slice(start, end));
    return value;
  };
  /** A bare name renames a declaration. Completing it instead would drop all that the old one holds. */
  const rewrite = (typed: string, old: string): string | undefined => {
    const { kind, name } = read(old) ?? {};
    const bare = typed.trim();
    const wouldBeCompleted = BARE_NAME.test(bare) && pattern?.complete !== undefined;
    const isOfModule = kind === "import" || kind === "export";
    if (!name || !(IDENTIFIER.test(bare) || wouldBeCompleted || (isOfModule && MODULE.test(bare)))) return undefined;
    // A name that makes no import by itself makes none in place of another.
    if (isOfModule && wouldBeCompleted && pattern.complete!(bare) === undefined && !/["']/.test(old))
      throw refusalOfKind(typed, old);
    const oldName = old.slice(name.start, name.end);
    const quote = QUOTED_NAME.exec(oldName)?.[1] ?? "";
    if (!quote && !(isOfModule ? MODULE : PLAIN_NAME).test(oldName)) {
      if (wouldBeCompleted) throw refusalOfKind(typed, old);
      return undefined;
    }
    const sigil = oldName.startsWith("$") && !bare.startsWith("$") ? "$" : "";
    return write(old.slice(0, name.start) + quote + sigil + bare + quote + old.slice(name.end));
  };
  const nameOf = (value: string): string | undefined => {
    const name = read(value)?.name;
    return name && value.slice(name.start, name.end).replace(/["'`]|^\$/g, "");
  };
  return {
    items: { ...valueItems(write), kind: "statements", rewrite },
    naming: { nameOf, isUnique: identities.every((each) => each.pattern?.isUnique) },
  };
}

const isAssignment = ({ core }: Identity): boolean => core.type.includes("assignment");

function parseOf(identity: Identity, { start }: Span): Parse {
  const name = nameSpanOf(identity);
  return { kind: identity.kind, name: name && shiftSpan(name, -start), isAssignment: isAssignment(identity) };
}

/** A grammar may take a header without the body that its language asks for. */
function hasEmptyBlock(node: Node, { fullBlocks }: Language): boolean {
  return fullBlocks !== undefined && descendants(...fullBlocks)(node).some((block) => parts(block).length === 0);
}

function readInPlace(written: string, place: Span, { parsed, language }: CodeFile): Parse | undefined {
  const text = parsed.text.slice(0, place.start) + written + parsed.text.slice(place.end);
  const span = { start: place.start, end: place.start + written.length };
  return readTrial(parsed, text, (root) => {
    const block = blockAround(root, span, language);
    const statement =
      block && statementsOf(block, text, language).find(({ start, end }) => start === span.start && end === span.end);
    const isSound =
      statement &&
      !statement.nodes.some((node) => node.hasError || node.nextSibling?.isMissing || hasEmptyBlock(node, language));
    return isSound ? parseOf(identify(statement, language), span) : undefined;
  });
}
