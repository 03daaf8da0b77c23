import type { Node } from "@vscode/tree-sitter-wasm";
import { effectsOf, isStep, readsOf, targetUses, type Uses } from "../uses";
import type { Types } from "./language";
import type { CodeFile } from "./nodes";
import { descendants, either, fields, parts, path } from "./selectors";
import { identify, type Statement } from "./statement";

/** What a statement sets and reads. In a function, `isLocal`, its calls count as changes. */
export function statementUses(
  statement: Statement,
  isLocal: boolean,
  { source, language, commentTypes }: CodeFile,
): Uses {
  const { functions = [], declaresFirst, variables } = language;
  const targets = statement.nodes.flatMap((node) => {
    const { core, pattern } = identify({ nodes: [node] }, language);
    // Every grammar calls `a += 1` some kind of assignment.
    return pattern?.targets?.(core) ?? (core.type.includes("assignment") ? fields("left")(core) : []);
  });
  const within = (types: Types): Node[] =>
    types.length > 0 ? statement.nodes.flatMap(descendants(...types)).filter(({ isNamed }) => isNamed) : [];
  const deferred = declaresFirst
    ? []
    : within(functions).flatMap((node) => [...fields("body")(node), ...parameterNames(node)]);
  const texts = within([...commentTypes, ...(language.texts ?? [])]);
  const written = source.text.slice(statement.start, statement.end);
  const codeWithout = (nodes: readonly Node[]): string => {
    const units = written.split("");
    for (const { startIndex, endIndex } of nodes)
      units.fill(" ", Math.max(0, startIndex - statement.start), Math.max(0, endIndex - statement.start));
    const code = units.join("").replaceAll(".#", ".");
    return variables ? (code.match(variables) ?? []).join(" ") : code;
  };
  const code = codeWithout([...targets, ...deferred, ...texts]);
  const owner = identify(statement, language).pattern?.owner;
  const spellings = targets.flatMap(({ text }) => (owner ? [text, `${owner}.${text.replace("#", "")}`] : [text]));
  const assigned = spellings.map(targetUses);
  return {
    writes: [...assigned.flatMap(({ writes }) => writes), ...(isLocal ? effectsOf(code) : [])],
    reads: [...assigned.flatMap(({ reads }) => reads), ...readsOf(code)],
    isStep: isStep(written),
    readsLater: deferred.length > 0 ? readsOf(codeWithout([...targets, ...texts])) : [],
  };
}

const parameterNames = path(
  fields("parameters"),
  parts,
  either(fields("name"), fields("pattern"), (node) => (node.childCount === 0 ? [node] : [])),
);
