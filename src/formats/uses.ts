import { doubtful, fixed, type Objection, type Tie } from "../list/meaning";
import { quoted } from "../text/refusal";

/** The variables of a statement, each a name or a path such as `self.size`. */
export interface Uses {
  readonly writes: readonly string[];
  readonly reads: readonly string[];
  /** What it reads only when what it defines is called. */
  readonly readsLater?: readonly string[];
  /** Doing it twice is not the same as doing it once. */
  readonly isStep?: boolean;
}

const PATH =
  /(?<![\p{L}\p{N}_.])([\p{L}_][\p{L}\p{N}_]*(?:(?:\??\.|->)[\p{L}_][\p{L}\p{N}_]*)*)(\(\)?|\s*=(?![=>~])|:(?= ))?/gu;
const LITERAL = /^(?:[tT]rue|[fF]alse|null|NULL|nil|None|undefined)$/;
/** A keyword or a type before what it governs. Elsewhere, each of these words is a variable in some language. */
const KEYWORD =
  /(?<![\p{L}\p{N}_.$])(?:new|const|let|var|val|final|return|in|is|not|and|or|if|else|for|as|mut|int|str|string|bool)(?=\s+[\p{L}\p{N}_$([{"'!]|\[\]|<)/giu;
/** Past this many ties a list counts as fixed, since there may be one for each pair of items. */
const MAX_TIES = 200_000;

const pathOf = (written: string): string => written.replace(/\?\.|->/g, ".");

/** The variables that `code` reads. The names of keyword arguments and keys are none. */
export function readsOf(code: string): string[] {
  const reads: string[] = [];
  for (const [, written, after] of code.matchAll(PATH)) {
    if (after?.endsWith("=") || LITERAL.test(written!)) continue;
    const path = pathOf(written!);
    // A method may read all of its object.
    reads.push(after?.startsWith("(") ? path.replace(/\.[^.]*$/, "") : path);
  }
  return reads;
}

/** What the calls in `code` may change: their objects and arguments, and whatever a call without either keeps. */
export function effectsOf(code: string): string[] {
  const firstCall = code.search(/[\p{L}\p{N}_][(]/u);
  if (firstCall < 0 && !/\+\+|--|\bawait\b/.test(code)) return [];
  const isCalled = (match: RegExpExecArray): boolean => match[2] === "(" && !/[.>]/.test(match[1]!);
  const called = new Set(
    Array.from(code.matchAll(PATH))
      .filter(isCalled)
      .map(([, name]) => name),
  );
  return readsOf(code.replace(KEYWORD, " ")).filter((name) => !called.has(name));
}

/** The variables that the target of an assignment sets, and those that it reads. */
export function targetUses(target: string): Uses {
  const [, owner, index] = /^([^[\]{}(),]+)\[(.*)\]$/s.exec(target) ?? [];
  if (owner === undefined || index === "")
    return { writes: readsOf(target.replaceAll("=", " ").replace(KEYWORD, " ")), reads: [] };
  return { writes: readsOf(owner).map((path) => `${path}.${index!.replaceAll(".", " ")}`), reads: readsOf(index!) };
}

const ASSIGNMENT =
  /^(?:\w[\w<>?]* +){0,4}?([$@]?[\p{L}_][\p{L}\p{N}_.-]*)(?:\s*:\s*[^=]+?)?\s*(?:[-+*:?]?=(?![=>~])|<-)/u;

/** Whether a line of an unknown language looks like `name = value`. */
export function isAssignment(line: string): boolean {
  return ASSIGNMENT.test(line.slice(0, 300));
}

/** The uses of a statement that no grammar has read. In a function, `isLocal`, its calls count as changes. */
export function guessUses(statement: string, isLocal: boolean): Uses {
  const [head = "", name] = ASSIGNMENT.exec(statement.slice(0, 300)) ?? [];
  const code = statement
    .slice(head.length)
    .replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, (string) => (/[$%{]|\\\(/.test(string) ? string : ""));
  return {
    writes: name ? [...readsOf(name), ...(isLocal ? effectsOf(code) : [])] : [],
    reads: readsOf(code),
    isStep: isStep(head + code),
  };
}

/** Whether code calls something, or changes a variable by its old value. */
export function isStep(code: string): boolean {
  return /[\p{L}\p{N}_$)\]]\(|\+\+|--|`|(?:[-+*/%|&^.]|<<|>>)=/u.test(code);
}

/** The uses of `NAME=value`, where `$OTHER` in the value is a variable. */
export function environmentUses(line: string): Uses {
  const [, name, value = line] = /^(?:export\s+)?([\w.-]+)\s*[=:]\s*([^]*)$/.exec(line) ?? [];
  const reads = value.startsWith("'") ? [] : Array.from(value.matchAll(/(?<!\\)\$\{?(\w+)/g), ([, read]) => read!);
  return { writes: name === undefined ? [] : [name], reads };
}

/** The ties that keep each use of a variable after its definition, and each definition after the one it replaces. */
export function dependencyTies(all: readonly Uses[]): Tie[] {
  const ties: Tie[] = [];
  const [writers, readers] = [new PathIndex(), new PathIndex()];
  const later = new Map(
    all.flatMap(({ writes, readsLater = [] }) => writes.map((name) => [name, readsLater] as const)),
  );
  const tie = (firsts: readonly number[], second: number, why: string, overrides = false): void => {
    for (const first of firsts) {
      const isOverride = overrides && !all[first]!.isStep && !all[second]!.isStep;
      if (first !== second) ties.push({ first, second, why, isKept: false, isOverride });
    }
  };
  for (const [cell, { writes, reads: direct }] of all.entries()) {
    const reads = new Set(direct);
    for (const name of reads) for (const more of later.get(name) ?? []) reads.add(more);
    for (const path of reads)
      tie(writers.touching(path), cell, `That would put a use of ${quoted(path)} ahead of what sets it.`);
    for (const path of writes) {
      const why = `That would change the order in which ${quoted(path)} is set and used.`;
      tie(writers.touching(path), cell, why, true);
      tie(readers.touching(path), cell, why);
      writers.forget(path);
      readers.forget(path);
    }
    for (const path of reads) readers.add(path, cell);
    for (const path of writes) writers.add(path, cell);
    if (ties.length > MAX_TIES) {
      return all.slice(1).map((_, first) => ({
        first,
        second: first + 1,
        why: "These statements depend on one another.",
        isKept: false,
      }));
    }
  }
  return ties;
}

/** Cells by path. `a.b` touches `a`, `a.b` and `a.b.c`, but not `a.c`. */
class PathIndex {
  private readonly exact = new Map<string, number[]>();
  private readonly below = new Map<string, number[]>();

  add(path: string, cell: number): void {
    const note = (map: Map<string, number[]>, key: string): unknown => map.get(key)?.push(cell) ?? map.set(key, [cell]);
    note(this.exact, path);
    for (const owner of ownersOf(path)) note(this.below, owner);
  }

  touching(path: string): number[] {
    return [path, ...ownersOf(path)].flatMap((key) => this.exact.get(key) ?? []).concat(this.below.get(path) ?? []);
  }

  forget(path: string): void {
    this.exact.delete(path);
    this.below.delete(path);
  }
}

function ownersOf(path: string): string[] {
  return path
    .split(".", 8)
    .map((_, at, parts) => parts.slice(0, at).join("."))
    .slice(1);
}

export const IMPLICIT_VALUES: Objection = {
  ...fixed("The values of this enum's members follow from their places, so they cannot move."),
  numbersByPlace: true,
};
export const UNWRITTEN_NUMBERS = doubtful("The members of this enum are numbered and compared by their places.");
