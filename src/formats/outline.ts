import { contains, firstIndexWhere, type Span } from "../core/indexes";
import type { Layout } from "../list/layout";
import { List, type ListInfo } from "../list/list";
import { ListPath, uniquePaths } from "../list/path";
import { lineNumber, type Source } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { Format } from "./format";
import { syntaxErrorOn, type Found, type FoundList, type OpaqueSpan, type SyntaxFault } from "./found";

/** What one format found: in the whole file, or in a region of it. */
export interface LanguageSpan extends Span {
  readonly format: Format;
  readonly found: Found;
  /** Whether its lists of strings count as the file's own. */
  readonly isPrimary: boolean;
}

/** Adds to the layout of a list what the conventions of its file know. */
export type Interpreter = (layout: Layout, list: Pick<FoundList, "kind" | "start" | "name">, format: Format) => Layout;

/** The lists of a file, outer ones before inner ones, and its syntax errors, both in text order. */
export class Outline {
  readonly lists: readonly List[];
  readonly errors: readonly SyntaxFault[];
  readonly opaqueSpans: readonly OpaqueSpan[];
  private paths: Map<FoundList, ListPath> | undefined;

  /** The first span is the whole file. */
  constructor(
    private readonly source: Source,
    private readonly languages: readonly LanguageSpan[],
    private readonly interpret: Interpreter,
  ) {
    this.errors = languages.flatMap(({ found }) => found.errors.sort((a, b) => a.at - b.at));
    this.opaqueSpans = languages.flatMap(({ found }) => found.opaqueSpans ?? []).sort(outerFirst);
    const lists = languages.flatMap((part) => part.found.lists.sort(outerFirst).map((list) => this.toList(list, part)));
    this.lists = languages.length > 1 ? lists.sort((a, b) => outerFirst(a.info, b.info)) : lists;
  }

  get whole(): LanguageSpan {
    return this.languages[0]!;
  }

  /** The innermost span that holds `span`. */
  languageAt(span: Span): LanguageSpan {
    return this.languages.findLast((language) => contains(language, span)) ?? this.languages[0]!;
  }

  /** The innermost opaque span that `span` lies inside of. */
  opaqueSpanAt({ start, end }: Span): OpaqueSpan | undefined {
    return this.opaqueSpans.findLast((opaque) =>
      start === end ? opaque.start < start && end < opaque.end : opaque.start < start && end <= opaque.end,
    );
  }

  /** The lists that the general mechanisms find around a span, the innermost first. */
  *reachedAt(span: Span, declaredOnly = false): Iterable<List> {
    const language = this.languageAt(span);
    for (const list of language.found.reach?.at(span, declaredOnly) ?? []) yield this.toReached(list, language);
  }

  /** Those of one stem, with their numbers. */
  reachedNamed(stem: string): List[] {
    const unique = uniquePaths();
    return this.languages.flatMap(
      (language) => language.found.reach?.named(stem).map((list) => this.toReached(list, language, unique(stem))) ?? [],
    );
  }

  /** A list that is none of `lists`, though it lies in this text. */
  toReached(list: FoundList, { found: { errors }, format }: LanguageSpan, path?: ListPath): List {
    const pathOf = ({ name }: FoundList): ListPath | undefined =>
      path ?? (name === undefined ? name : new ListPath(name));
    const info = new ParsedListInfo(list, true, { text: this.source.text, errors, pathOf }, true);
    return new List(info, (reading) => this.interpret(list.layout(reading), list, format));
  }

  private toList(list: FoundList, { found: { errors }, isPrimary, format }: LanguageSpan): List {
    const isSecondary =
      !isPrimary ||
      list.isNamedLast === true ||
      (list.kind !== "array" && !list.isPrimary && this.languages[0]!.format.listsBesideArrays !== "primary");
    const info = new ParsedListInfo(list, isSecondary, { text: this.source.text, errors, pathOf: this.pathOf });
    return new List(info, (reading) => this.interpret(list.layout(reading), list, format));
  }

  /** Repeats are numbered among the lists that were read, which within a span are not all. */
  private readonly pathOf = (list: FoundList): ListPath | undefined => {
    if (!this.paths) {
      const unique = uniquePaths();
      const all = this.languages.flatMap(({ found }) => found.lists);
      const first = this.languages[0]!.found.lists.filter(({ kind, isNamedFirst }) => isNamedFirst ?? kind === "array");
      this.paths = new Map();
      for (const each of new Set([...first, ...all.filter(({ isNamedLast }) => !isNamedLast), ...all])) {
        const { name } = each;
        if (name !== undefined) this.paths.set(each, unique(name));
      }
    }
    return this.paths.get(list);
  };
}

interface Surroundings {
  readonly text: string;
  readonly errors: readonly SyntaxFault[];
  pathOf(list: FoundList): ListPath | undefined;
}

/** Its name and its fault are found when they are asked for: most lists of a file are only passed over. */
class ParsedListInfo implements ListInfo {
  readonly isParsed = true;
  readonly start: number;
  readonly end: number;
  readonly kind: ListInfo["kind"];
  readonly cursorSpan: ListInfo["cursorSpan"];
  readonly isNamedLast: boolean | undefined;

  constructor(
    private readonly found: FoundList,
    readonly isSecondary: boolean,
    private readonly surroundings: Surroundings,
    readonly isReached = false,
  ) {
    this.start = found.start;
    this.end = found.end;
    this.kind = found.kind;
    this.cursorSpan = found.cursorSpan;
    this.isNamedLast = found.isNamedLast;
  }

  get isGuess(): boolean | undefined {
    return this.found.isGuess;
  }

  get isInText(): boolean | undefined {
    return this.found.isInText;
  }

  get path(): ListPath | undefined {
    return this.surroundings.pathOf(this.found);
  }

  get name(): string | undefined {
    return this.path?.toString();
  }

  get isShown(): boolean | undefined {
    return !this.isSecondary && this.found.name !== undefined && this.found.isShown;
  }

  get fault(): string | undefined {
    const { start, end, isOpenEnded } = this.found;
    const { text, errors } = this.surroundings;
    const error = errors[firstIndexWhere(errors.length, (index) => errors[index]!.at > start)];
    const isBroken = error && (error.at < end || (error.at === end && isOpenEnded));
    return isBroken ? syntaxRefusal(text, error).message : this.found.fault?.((offset) => lineNumber(text, offset));
  }
}

export function outerFirst(a: Span, b: Span): number {
  return a.start - b.start || b.end - a.end;
}

export function syntaxRefusal(text: string, error: SyntaxFault): Refusal {
  return new Refusal(syntaxErrorOn(lineNumber(text, error.at)));
}
