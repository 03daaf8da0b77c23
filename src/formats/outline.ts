import { contains, firstIndexWhere, type Span } from "../core/indexes";
import { List, type ListInfo } from "../list/list";
import { lineNumber, type Source } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { Format } from "./format";
import type { Found, FoundList, SyntaxFault, Veil } from "./found";

/** What one format found: in the whole file, or in a region of it. */
export interface Stretch extends Span {
  readonly format: Format;
  readonly found: Found;
  /** Whether its lists of strings count as the file's own. */
  readonly isPrimary: boolean;
}

/** The lists of a file, outer ones before inner ones, and its syntax errors, both in text order. */
export class Outline {
  readonly lists: readonly List[];
  readonly errors: readonly SyntaxFault[];
  readonly veils: readonly Veil[];
  private names: Map<FoundList, string> | undefined;

  /** The first stretch is the whole file. */
  constructor(
    private readonly source: Source,
    private readonly stretches: readonly Stretch[],
  ) {
    this.errors = stretches.flatMap(({ found }) => found.errors.sort((a, b) => a.at - b.at));
    this.veils = stretches.flatMap(({ found }) => found.veils ?? []).sort(outerFirst);
    const lists = stretches.flatMap((stretch) =>
      stretch.found.lists.sort(outerFirst).map((list) => this.toList(list, stretch)),
    );
    this.lists = stretches.length > 1 ? lists.sort((a, b) => outerFirst(a.info, b.info)) : lists;
  }

  get whole(): Stretch {
    return this.stretches[0]!;
  }

  /** The innermost stretch that holds `span`. */
  stretchAt(span: Span): Stretch {
    return this.stretches.findLast((stretch) => contains(stretch, span)) ?? this.stretches[0]!;
  }

  /** The innermost veil that `span` lies inside of. */
  veilAt({ start, end }: Span): Veil | undefined {
    return this.veils.findLast((veil) =>
      start === end ? veil.start < start && end < veil.end : veil.start < start && end <= veil.end,
    );
  }

  private toList(list: FoundList, { found: { errors }, isPrimary }: Stretch): List {
    const { text } = this.source;
    const { start, end, kind, claim } = list;
    const isSecondary = !isPrimary || (kind !== "array" && this.stretches[0]!.format.listsOfNewKinds !== "primary");
    const nameOf = (): string | undefined => this.nameOf(list);
    // These are found when they are asked for: most lists of a file are only passed over.
    const info: ListInfo = {
      start,
      end,
      kind,
      claim,
      isSecondary,
      isParsed: true,
      get name() {
        return nameOf();
      },
      get isShown() {
        return !isSecondary && list.name !== undefined && list.isShown;
      },
      get fault() {
        const error = errors[firstIndexWhere(errors.length, (index) => errors[index]!.at > start)];
        const isBroken = error && (error.at < end || (error.at === end && list.isOpenEnded));
        return isBroken ? syntaxRefusal(text, error).message : list.fault?.((offset) => lineNumber(text, offset));
      },
    };
    return new List(info, (reading) => list.layout(reading));
  }

  /** Repeats are numbered among the lists that were read, which within a span are not all. */
  private nameOf(list: FoundList): string | undefined {
    if (!this.names) {
      const unique = uniqueNamer();
      const all = this.stretches.flatMap(({ found }) => found.lists);
      const first = this.stretches[0]!.found.lists.filter(({ kind, isNamedFirst }) => kind === "array" || isNamedFirst);
      this.names = new Map();
      for (const each of new Set([...first, ...all])) {
        const { name } = each;
        if (name !== undefined) this.names.set(each, unique(name));
      }
    }
    return this.names.get(list);
  }
}

export function outerFirst(a: Span, b: Span): number {
  return a.start - b.start || b.end - a.end;
}

export function syntaxRefusal(text: string, error: SyntaxFault): Refusal {
  return new Refusal(`There is a syntax error on line ${lineNumber(text, error.at)}. Mend it first.`);
}

/** Gives a name back as it is the first time, then with `#2`, `#3`. */
export function uniqueNamer(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let use = uses.get(name) ?? 0;
    let unique = name;
    while (uses.has(unique)) unique = `${name}#${++use}`;
    uses.set(unique, 1).set(name, Math.max(1, use));
    return unique;
  };
}
