import type { Node } from "@vscode/tree-sitter-wasm";
import { checkDepth } from "../../text/limits";
import { assignedName, LOOK_BACK } from "../assigned-name";
import { readString } from "../quoting";
import { isOpeningBracket } from "./inside";
import type { ListPattern, Namers } from "./language";
import { childrenOf, patternOf, type CodeFile } from "./nodes";

/** How many nodes may lie between a name and the node that gives it to a list. */
const MAX_STEPS_TO_NAMER = 6;

/** The stem of a list's path: mostly, the variable or property that it is the value of. */
export function stemOf(list: Node, pattern: ListPattern, { language, source }: CodeFile): string | undefined {
  if (pattern.stem) return pattern.stem(list);
  if (!language.namers) {
    const bracket = bracketOf(list);
    return assignedName(source.text.slice(Math.max(0, bracket - LOOK_BACK), bracket));
  }
  const { fields, wrappers, innerFields = [] } = language.namers;
  let parent = list.parent;
  while (parent && wrappers.includes(parent.type)) parent = parent.parent;
  if (!parent || !Object.hasOwn(fields, parent.type)) return undefined;
  const field = fields[parent.type];
  let name = field ? parent.childForFieldName(field) : parent.firstNamedChild;
  if (!name || name.endIndex > list.startIndex) return undefined;
  const innerOf = (node: Node): Node | undefined =>
    innerFields.flatMap((each) => node.childForFieldName(each) ?? [])[0];
  for (let inner = innerOf(name); inner; inner = innerOf(inner)) name = inner;
  return readString(language.quotings, name.text)?.value ?? name.text.replace(/^[$:.]/, "");
}

function bracketOf(list: Node): number {
  for (let child = list.firstChild; child; child = child.nextSibling)
    if (isOpeningBracket(child)) return child.startIndex;
  return list.startIndex;
}

/** The lists that have this stem, without a look at the others: those that begin soon after one of its occurrences. */
export function nodesNamed(root: Node, name: string, namers: Namers, file: CodeFile): Node[] {
  const { language, source } = file;
  const listTypes = language.lists.flatMap(({ types }) => types);
  const found = new Map<number, Node>();
  const visit = (node: Node, namer: Node, depth: number): void => {
    checkDepth(depth);
    const pattern = patternOf(node, language.lists);
    if (pattern && stemOf(node, pattern, file) === name) found.set(node.id, node);
    if (node !== namer && !namers.wrappers.includes(node.type)) return;
    const nests = node.type === namer.type || listTypes.includes(node.type) || node.firstChild?.type === "(";
    for (const child of childrenOf(node)) visit(child, namer, depth + Number(nests));
  };
  for (const { index } of source.text.matchAll(new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, "gu"))) {
    let namer = root.descendantForIndex(index, index + name.length);
    for (let steps = 0; namer && !Object.hasOwn(namers.fields, namer.type); steps++)
      namer = steps < MAX_STEPS_TO_NAMER ? namer.parent : null;
    if (namer) visit(namer, namer, 0);
  }
  return [...found.values()];
}
