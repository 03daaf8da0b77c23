// The children of an element, whatever their names.

import type { SyntaxNode, Tree } from "@lezer/common";
import { contains, coverOf } from "../../core/indexes";
import { refusalOfKind, valueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { doubtful } from "../../list/meaning";
import { bracketSyntax } from "../../list/syntax";
import { hasBreak, lineEnd, skipSpace, startsLine, type Source } from "../../text/lines";
import { withMargins, type FoundList, type Reach, type Reader } from "../found";
import { ELEMENT_NAMES, elementItems, tagNameIn } from "./element-items";
import { extentOf, propertiesOfElement, tagNameOf, type MarkupLanguage } from "./nodes";
import { xmlConstraints } from "./well-formed";

const IN_SCHEMA_ORDER = doubtful("These elements have different names, and a schema may ask for their order.");
const SHOWN_IN_ORDER = doubtful("These elements are shown in their order.");

/** Children that have lines of their own are a list, called by the path of their parent and `/*`. */
export function childrenReach(source: Source, tree: Tree, { isHtml }: MarkupLanguage, read: Reader): Reach {
  const { text } = source;
  const pathOf = (element: SyntaxNode | null): string =>
    element?.name === "Element" ? `${pathOf(element.parent)}/${tagNameOf(text, element)}` : "";
  const listOf = (parent: SyntaxNode): FoundList[] => {
    const children = parent.name === "Element" ? parent.getChildren("Element") : [];
    const hasText = parent.getChildren("Text").some(({ from, to }) => skipSpace(text, from, to) < to);
    if (children.length < 2 || hasText || !children.every(({ from }) => startsLine(text, from))) return [];
    const span = coverOf(children.map((child) => extentOf(text, child)));
    const layout = (reading?: Reading): Layout => {
      const comments = parent.getChildren("Comment").map((comment) => extentOf(text, comment));
      const note = comments.find(({ start }) => start >= span.end && !hasBreak(text, span.end, start));
      const close = note?.end ?? span.end;
      const frame = {
        open: lineEnd(text, parent.firstChild!.to),
        close,
        closesLine: withMargins(text, { start: close, end: close }).end === lineEnd(text, close),
      };
      const elements = children.map((child) => {
        const { start, end } = extentOf(text, child);
        return { start, end, value: text.slice(start, end), properties: () => propertiesOfElement(text, child) };
      });
      const write = (typed: string): string => {
        const name = tagNameIn(typed);
        if (name === undefined) throw refusalOfKind(typed, elements[0]!.value);
        return elementItems(name, read).write(typed, undefined);
      };
      const syntax = bracketSyntax(
        "elements",
        { ...valueItems(write), kind: "elements" },
        { separator: "", fewest: 2 },
      );
      const constraints = isHtml
        ? { verdict: SHOWN_IN_ORDER }
        : {
            verdict: IN_SCHEMA_ORDER,
            naming: { nameOf: (element: string) => `${tagNameIn(element)} ${ELEMENT_NAMES.nameOf(element) ?? ""}` },
            ...xmlConstraints(text, frame, 0),
          };
      return buildLayout(source, { frame, syntax, elements, comments, constraints }, reading);
    };
    return [
      {
        ...span,
        kind: "statements",
        name: `${pathOf(parent)}/*`,
        isGuess: true,
        cursorSpan: withMargins(text, span),
        layout,
      },
    ];
  };
  return {
    *at(span, declaredOnly) {
      for (let node: SyntaxNode | null = tree.resolveInner(span.start, 1); node && !declaredOnly; node = node.parent)
        yield* listOf(node).filter((list) => contains(list.cursorSpan!, span));
    },
    named(stem) {
      const steps = stem.endsWith("/*") ? stem.split("/").slice(1, -1) : [];
      const childrenNamed = (parents: SyntaxNode[], name: string): SyntaxNode[] =>
        parents.flatMap((parent) => parent.getChildren("Element")).filter((child) => tagNameOf(text, child) === name);
      return steps.reduce(childrenNamed, [tree.topNode]).flatMap(listOf);
    },
  };
}
