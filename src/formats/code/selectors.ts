// The words in which a language's file points at nodes.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Selector } from "./language";

export const field =
  (name: string) =>
  (node: Node): Node | null =>
    node.childForFieldName(name);

export const typeIs =
  (...types: string[]) =>
  (node: Node): boolean =>
    types.includes(node.type);

export const parentIs =
  (...types: string[]) =>
  (node: Node): boolean =>
    types.includes(node.parent?.type ?? "");

export const itself: Selector = (node) => [node];

/** The named children that are no comments. */
export const parts: Selector = (node) =>
  node.namedChildren.filter((child): child is Node => child !== null && !child.type.endsWith("comment"));

export const firstPart: Selector = (node) => parts(node).slice(0, 1);

export function fields(name: string): Selector {
  return (node) => node.childrenForFieldName(name).filter((child): child is Node => child?.isNamed === true);
}

export function children(...types: string[]): Selector {
  return (node) => parts(node).filter(typeIs(...types));
}

export function descendants(...types: string[]): Selector {
  return (node) => node.descendantsOfType(types).filter((each) => each !== null);
}

/** Each step starts from what the one before has found. */
export function path(...steps: Selector[]): Selector {
  return (node) => steps.reduce((nodes, step) => nodes.flatMap(step), [node]);
}

/** What the first of them finds that finds anything. */
export function either(...selectors: Selector[]): Selector {
  return (node) => selectors.map((selector) => selector(node)).find((nodes) => nodes.length > 0) ?? [];
}

/** The targets of `a = b = 1`. */
export const chainedTargets: Selector = (node) => {
  const targets: Node[] = [];
  for (let link: Node | null = node; link?.type === node.type; link = link.childForFieldName("right"))
    targets.push(...fields("left")(link));
  return targets;
};

/** The text of a node that is short enough to be a name. A chain of calls would cost its length at each link. */
export function shortText(node: Node | null | undefined): string {
  return node && node.endIndex - node.startIndex <= 120 ? node.text : "";
}

/** What is called with these arguments. */
export function calleeOf(argumentList: Node): string {
  const callee = argumentList.parent?.firstNamedChild;
  return callee && callee.endIndex <= argumentList.startIndex ? shortText(callee) : "";
}
