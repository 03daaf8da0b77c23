import type { Node } from "@vscode/tree-sitter-wasm";
import { readString } from "../quoting";
import type { Language } from "./language";

export const COMMENT_TYPES = ["comment", "line_comment", "block_comment"];

export function childrenOf(node: Node): Node[] {
  return node.children.filter((child) => child !== null);
}

/** The children that are code: not comments, nor backslashes that join lines. */
export function tokensOf(node: Node): Node[] {
  return childrenOf(node).filter(({ type }) => !COMMENT_TYPES.includes(type) && type !== "line_continuation");
}

/** The variable or property that a list is the value of. */
export function nameOf(list: Node, language: Language): string | undefined {
  const wrappers = language.wrappers.split(" ");
  let parent = list.parent;
  while (parent && wrappers.includes(parent.type)) parent = parent.parent;
  if (!parent || !Object.hasOwn(language.names, parent.type)) return undefined;
  const field = language.names[parent.type];
  let name = field ? parent.childForFieldName(field) : parent.firstNamedChild;
  if (!name || name.endIndex > list.startIndex) return undefined;
  for (let inner: Node | null = name; inner; inner = innerName(inner)) name = inner;
  return readString(language.quotings, name.text)?.value ?? name.text.replace(/^[$:.]/, "");
}

/** `names` in `*names[]`, `this.names` or `self.names`. */
function innerName(node: Node): Node | null {
  return (
    node.childForFieldName("declarator") ?? node.childForFieldName("property") ?? node.childForFieldName("attribute")
  );
}
