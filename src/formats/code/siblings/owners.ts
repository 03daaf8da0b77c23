// A list of siblings is called `label in owner`: what it is, and the nearest declaration around it.

import type { Node } from "@vscode/tree-sitter-wasm";
import { patternOf, type CodeFile } from "../nodes";
import { parts, shortText } from "../selectors";

const TOP = "(top)";

/** What a node declares, if it is a function, a type, a variable or the like. */
function nameOfOwner(node: Node, { language }: CodeFile): string | undefined {
  const pattern = patternOf(node, language.statements);
  const isDeclaration = /_(?:declaration|definition|item|spec|specifier)$|^(?:class|module)$/.test(node.type);
  let name = pattern?.kind === "function" || pattern?.kind === "type" ? pattern.targets?.(node)[0] : undefined;
  name ??=
    (isDeclaration ? (node.childForFieldName("name") ?? node.childForFieldName("declarator")) : undefined) ?? undefined;
  // Only a variable that lies in no function or type names what it holds.
  const isOutermost = pattern?.kind === "variable" && (node.parent?.parent?.parent ?? null) === null;
  name ??= isOutermost ? pattern.targets?.(node)[0] : undefined;
  return /^[*&]*([\p{L}_$][\p{L}\p{N}_$.:]*)/u.exec(shortText(name))?.[1];
}

export function stemOfSiblings(label: string, node: Node, file: CodeFile): string {
  const { leaders = [] } = file.language;
  for (let outer: Node | null = node; outer; outer = outer.parent) {
    let owner = outer;
    while (leaders.includes(owner.type) && owner.nextNamedSibling) owner = owner.nextNamedSibling;
    const name = nameOfOwner(owner, file);
    if (name !== undefined) return `${label} in ${name}`;
  }
  return `${label} in ${TOP}`;
}

export function ownerIn(stem: string): string | undefined {
  return /^[\w ]+ in (\S+)$/.exec(stem)?.[1];
}

/** The nodes whose children may be a list of this owner. Declarations that do not hold its name are passed over. */
export function nodesOwnedBy(root: Node, owner: string, file: CodeFile): Node[] {
  const { text } = file.source;
  const nodes: Node[] = [];
  const pending = [{ node: root, isOwned: owner === TOP }];
  while (pending.length > 0) {
    const { node, isOwned: isInOwner } = pending.pop()!;
    if (node.childCount === 0) continue;
    const name = nameOfOwner(node, file);
    const isOwned =
      name === undefined ? isInOwner || file.language.leaders?.includes(node.type) === true : name === owner;
    if (isOwned) nodes.push(node);
    else if (!text.slice(node.startIndex, node.endIndex).includes(owner) && !/^#\[|\n#\[/.test(shortText(node)))
      continue;
    for (const child of parts(node)) pending.push({ node: child, isOwned });
  }
  return nodes;
}

/** `arguments` for `argument_list`. */
export function labelOf(type: string): string {
  const words = type
    .replace(/_list$/, "")
    .replaceAll("_", " ")
    .replace(/[^\w ]/g, "");
  return words.endsWith("s") ? words : `${words}s`;
}
