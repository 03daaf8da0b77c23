import type { Node } from "@vscode/tree-sitter-wasm";
import type { Span } from "../../core/indexes";
import { effectsOf, isStep, readsOf, targetUses, type Uses } from "../uses";
import { childrenOf, COMMENT_TYPES, coreOf, type CodeFile } from "./nodes";

const TARGET_FIELDS = ["left", "pattern", "declarator", "alias", "name"];
const DECLARATORS =
  /declarator$|_spec(?:_list)?$|^(?:variable_(?:assignment|declaration)|const_element|property_element)$/;
/** The parts of a statement that are not code. */
const TEXTS = [
  ...COMMENT_TYPES,
  "string_content",
  "string_fragment",
  "interpreted_string_literal_content",
  "raw_string_literal_content",
  "string_literal_content",
  "raw_string",
];

/** What a statement sets and reads. */
export function statementUses(
  statement: Span & { readonly nodes: readonly Node[] },
  isImport: boolean,
  { source, language }: CodeFile,
): Uses {
  const { functions, declaresFirst } = language.statements;
  const targets = statement.nodes.flatMap((node) => targetsOf(coreOf({ nodes: [node] })));
  if (isImport)
    return {
      writes: targets.map((target) =>
        target.text
          .split(/\s+as\s+/)
          .at(-1)!
          .replaceAll(".", " "),
      ),
      reads: [],
    };
  const within = (types: string[]): Node[] =>
    statement.nodes.flatMap((node) =>
      node.descendantsOfType(types).filter((each): each is Node => each?.isNamed === true),
    );
  const deferred = declaresFirst
    ? []
    : within(functions.split(" ")).flatMap((node) =>
        [
          node.childForFieldName("body") ?? [],
          node
            .childForFieldName("parameters")
            ?.namedChildren.flatMap((each) =>
              each?.type === "identifier"
                ? each
                : (each?.childForFieldName("name") ?? each?.childForFieldName("pattern") ?? []),
            ) ?? [],
        ].flat(),
      );
  const texts = within(TEXTS);
  const codeWithout = (nodes: readonly Node[], { start, end }: Span = statement): string => {
    const units = source.text.slice(start, end).split("");
    for (const { startIndex, endIndex } of nodes)
      units.fill(" ", Math.max(0, startIndex - start), Math.max(0, endIndex - start));
    // In a shell only `$name` is a variable.
    return language.grammar === "bash" ? (units.join("").match(/\$[{(#!]*\w+/g) ?? []).join(" ") : units.join("");
  };
  const code = codeWithout([...targets, ...deferred, ...texts]);
  const assigned = targets.map((target) => targetUses(target.text));
  let isLocal = false;
  for (let outer = statement.nodes[0]!.parent; outer; outer = outer.parent)
    isLocal ||= functions.split(" ").includes(outer.type);
  return {
    writes: [...assigned.flatMap(({ writes }) => writes), ...(isLocal ? effectsOf(code) : [])],
    reads: [...assigned.flatMap(({ reads }) => reads), ...readsOf(code)],
    isStep: isStep(source.text.slice(statement.start, statement.end)),
    readsLater: deferred.length > 0 ? readsOf(codeWithout([...targets, ...texts])) : [],
  };
}

/** The nodes that name what a declaration declares or an assignment sets. */
function targetsOf(node: Node): Node[] {
  const declarators = childrenOf(node).filter(({ type }) => DECLARATORS.test(type));
  if (declarators.length > 0)
    return declarators.flatMap((each) => {
      const inner = targetsOf(each);
      return inner.length > 0 ? inner : (each.firstNamedChild ?? []);
    });
  if (/^(?:call|command|method_invocation|binary\w*)$/.test(node.type)) return [];
  const own = TARGET_FIELDS.map((name) => node.childrenForFieldName(name)).find((nodes) => nodes.length > 0) ?? [];
  // `a = b = 1`
  const right = node.childForFieldName("right");
  return [...own.filter((each) => each !== null), ...(right?.type === node.type ? targetsOf(right) : [])];
}
