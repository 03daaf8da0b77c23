import type { Node } from "@vscode/tree-sitter-wasm";
import { groupBy } from "../../core/groups";
import type { Span } from "../../core/indexes";
import { doubtful, FREE, OPEN, stricter, type Meaning, type Tie, type Verdict } from "../../list/meaning";
import { dependencyTies, isStep, type Uses } from "../uses";
import type { Language } from "./language";
import type { CodeFile } from "./nodes";
import { identify, type Identity, type Statement } from "./statement";
import { statementUses } from "./statement-uses";

const STEPS = doubtful("These statements are the steps of a program.");

/** The verdict on some adjacent statements of `block`, and their ties. Nothing in it needs the tree later. */
export function meaningOfStatements(
  statements: readonly Statement[],
  block: Node,
  file: CodeFile,
): Meaning & { uses: readonly Uses[] } {
  const identities = statements.map((statement) => identify(statement, file.language));
  const isLocal = isInFunction(block, file.language);
  const isOrderless = ({ pattern }: Identity): boolean =>
    pattern !== undefined && (pattern.kind === "import" || (pattern.isHoisted === true && !isLocal));
  const areOrderless = identities.every(isOrderless);
  const uses = statements.map((statement, at) =>
    areOrderless ? declaredNames(identities[at]!) : statementUses(statement, isLocal, file),
  );

  // To make an object is taken to do nothing else.
  const mayAct = ({ start, end }: Span): boolean =>
    isStep(file.source.text.slice(start, end).replace(/\bnew [\w.<>]+/g, " "));
  const areSteps = identities.some(({ pattern }) => !pattern) || (isLocal && statements.filter(mayAct).length > 1);
  let verdict: Verdict | undefined = areOrderless ? FREE : areSteps ? STEPS : OPEN;
  for (const [pattern, alike] of groupBy(identities, (identity) => identity.pattern)) {
    verdict = stricter(
      verdict,
      pattern?.verdict?.(
        alike.map(({ core }) => core),
        block,
      ),
    );
  }
  // Overloads, and declarations under different conditions, share a name.
  const isImport = identities[0]?.kind === "import";
  const ties = (): Tie[] =>
    dependencyTies(uses).map((tie) => (areOrderless && !isImport ? { ...tie, isKept: true } : tie));
  return { verdict, ties, uses };
}

function declaredNames({ core, pattern }: Identity): Uses {
  return { writes: (pattern?.targets?.(core) ?? []).map(({ text }) => text.replaceAll(".", " ")), reads: [] };
}

export function isInFunction(block: Node, { functions = [], bodies = [], statements }: Language): boolean {
  // Where all that a language declares is hoisted, nothing runs in turn.
  if (statements.every(({ isHoisted }) => isHoisted)) return false;
  for (let outer: Node | null = block; outer; outer = outer.parent) {
    if (functions.includes(outer.type) || bodies.includes(outer.type)) return true;
  }
  return false;
}
