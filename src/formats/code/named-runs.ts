import type { Node } from "@vscode/tree-sitter-wasm";
import { contains } from "../../core/indexes";
import type { Layout, Reading } from "../../list/layout";
import type { FoundList } from "../found";
import { patternOf, spanOfNode, type CodeFile } from "./nodes";
import { identify, ownsLines, statementsOf, type Statement } from "./statement";
import { statementsLayout } from "./statements";
import { handleOf } from "./trees";

/**
 * The runs of statements that have a name, such as `imports`, with their blank-line groups. They are for rules and for
 * requests by name: a cursor finds its own group. Only blocks with such a statement among `candidates` are read.
 */
export function namedRuns(candidates: readonly Node[], file: CodeFile): FoundList[] {
  const { language, source } = file;
  const patterns = language.statements.filter(({ listName }) => listName);
  const nodes = candidates.filter((node) => patternOf(node, patterns));
  const blocks = new Map<number, Node>();
  for (const node of nodes) {
    let block = node.parent;
    if (block && language.statementWrappers?.includes(block.type)) block = block.parent;
    if (block && language.blocks.includes(block.type)) blocks.set(block.id, block);
  }
  return [...blocks.values()].flatMap((block) => {
    const handle = handleOf(file.parsed, block);
    const last = nodes.findLast((node) => contains(spanOfNode(block), spanOfNode(node)))!;
    return runsOf(statementsOf(block, source.text, language), last.endIndex, file).map(
      ({ name, first, statements }): FoundList => {
        const { length } = statements;
        const layout = (reading?: Reading): Layout =>
          statementsLayout(
            statementsOf(handle(), source.text, language).slice(first, first + length),
            handle(),
            "all",
            file,
            reading,
          );
        return {
          start: statements[0]!.start,
          end: statements.at(-1)!.end,
          kind: "statements",
          name,
          cursorSpan: null,
          isNamedLast: true,
          layout,
        };
      },
    );
  });
}

/** The runs that begin before `limit`. */
function runsOf(
  all: readonly Statement[],
  limit: number,
  file: CodeFile,
): { name: string; first: number; statements: Statement[] }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const [at, statement] of all.entries()) {
    const run = runs.at(-1);
    const isInRun = run !== undefined && run.first + run.statements.length === at;
    if (statement.start > limit && !isInRun) break;
    const name = identify(statement, file.language).listName;
    if (name === undefined || !ownsLines(statement, file)) continue;
    if (isInRun && run.name === name) run.statements.push(statement);
    else runs.push({ name, first: at, statements: [statement] });
  }
  return runs;
}
