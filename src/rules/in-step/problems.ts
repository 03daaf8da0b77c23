import { firstIndexWhere, type Span } from "../../core/indexes";
import { SourceFile } from "../../document/source-file";
import { misplaced, type Problem } from "../../operations/kept/keeper";
import { lineEnd } from "../../text/lines";
import { quotedUpTo, Refusal } from "../../text/refusal";
import { soundSource, type Following } from "./following";
import { ignoredNames } from "./ignored-names";
import { compareNames, lacking, leavesOf, orderOfSource, type Comparison, type Level } from "./levels";
import { spanOfName, type StepItem } from "./names";
import type { Link } from "./step-rules";

/** What is wrong with a file as a follower. Every missing and extra item is a problem, however many there are. */
export async function stepProblems(file: SourceFile, { links, read }: Following): Promise<Problem[]> {
  const top = { start: 0, end: lineEnd(file.text, 0) };
  const problems: Problem[][] = [];
  for (const link of links) {
    let kind: Problem["kind"] = "rule";
    try {
      const source = await soundSource(link, read);
      await ignoredNames(link.rule.ignore);
      kind = "syntax";
      problems.push(problemsIn(await compareNames(file, source, link.rule), source, link));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push([{ ...top, kind, message: `It cannot be kept in step. ${error.message}` }]);
    }
  }
  return problems.flat();
}

/** A name is cut only where it is a whole paragraph, as the id of a message may be. */
const MAX_NAME_LENGTH = 200;

function problemsIn(comparison: Comparison, source: SourceFile, link: Link): Problem[] {
  const { allow, sameOrder } = link.rule;
  const problems: Problem[] = [];
  const lineOf = lineFinder(source);
  for (const level of comparison.levels) {
    const { path, own, list } = level;
    const report = (
      kind: Problem["kind"],
      span: Span,
      item: readonly string[],
      inSource: number,
      words: string,
    ): void => {
      const place = lineOf(inSource);
      const name = quotedUpTo(item.join(".").replace("\x04", " › "), MAX_NAME_LENGTH);
      const message = `${name} ${words} ${link.source}${kind === "extra" ? "" : `:${place.line}`}.`;
      problems.push({ ...span, kind, message, list: list?.info.name, step: { link, item, ...place } });
    };
    let before: readonly StepItem[] | undefined;
    for (const key of allow === "missing" ? [] : level.source.keys()) {
      const present = own.get(key);
      before = present ?? before;
      if (present) continue;
      const span = before ? spanOfName(before.at(-1)!) : headOf(level);
      for (const leaf of leavesOf(level.source.get(key)![0]!, [...path, key], comparison))
        report("missing", span, leaf.path, spanOfName(leaf.item).start, "is missing. It is in");
    }
    for (const [key, items] of allow === "extra" ? [] : lacking(own, level.source)) {
      for (const leaf of leavesOf(items[0]!, [...path, key], comparison))
        report("extra", spanOfName(leaf.item), leaf.path, level.sourceList?.info.start ?? 0, "is extra. It is not in");
    }
    const strays = new Set(misplaced((sameOrder && orderOfSource(level)) || []));
    for (const [key, items] of strays.size > 0 ? level.source : []) {
      const stray = own.get(key)?.find(({ index }) => strays.has(index!));
      if (stray)
        report("order", spanOfName(stray), [...path, key], spanOfName(items[0]!).start, "is out of order. See");
    }
  }
  return problems;
}

/** Where the lack of a list's first item is shown. */
function headOf({ holder, list, own }: Level): Span {
  const named = holder ?? [...own.values()][0]?.[0];
  const start = list?.info.start ?? 0;
  return named ? spanOfName(named) : { start, end: start };
}

const lineStarts = new WeakMap<SourceFile, number[]>();

/** Lines and columns from 1, for offsets in any order. Many followers ask about one source. */
function lineFinder(file: SourceFile): (offset: number) => { line: number; column: number } {
  return (offset) => {
    const starts = lineStarts.get(file) ?? [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
    const line = firstIndexWhere(starts.length, (at) => starts[at]! > offset);
    lineStarts.set(file, starts);
    return { line, column: offset - starts[line - 1]! + 1 };
  };
}
