import type { SyntaxNode } from "@lezer/common";
import { firstIndexWhere } from "../../core/indexes";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { hasBreak, isSpace, lineEnd, skipSpace, type Source } from "../../text/lines";
import { withMargins, type FoundList, type Reader } from "../found";
import { memberItems, type Member, type MemberStyle } from "../members";
import { bare, writeString } from "../quoting";
import { ELEMENT_NAMES, elementItems, tagNameIn } from "./element-items";
import { isTableCell, meaningOfHtml } from "./html-meaning";
import { attributesOf, extentOf, propertiesOfElement, tagNameOf, type MarkupLanguage } from "./nodes";
import { escapeMarkup, xmlConstraints, xmlError } from "./well-formed";

/** The marks of a template, which the parser takes for attributes of their own. */
const TEMPLATE_MARKS = /\{[{%#]|[%}]\}|<[%?]|[%?]>|^["']/;

/** In HTML such a value takes in a slash that follows it. */
const UNQUOTED_VALUE = /=\s*[^\s"'{]*$/;

export function attributeList(
  source: Source,
  element: SyntaxNode,
  name: string,
  { isHtml, mask }: MarkupLanguage,
  read: Reader,
): FoundList {
  const { text } = source;
  const tag = element.firstChild!;
  const style: MemberStyle = {
    writeKey: (key) => writeString([bare(isHtml ? /^[^\s"'<>/=]+$/ : /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u)], key, undefined),
    writeContent: (value) => `"${escapeMarkup(value, /[&<"\t\r\n]/g)}"`,
    joiner: "=",
    empty: '""',
    repeats: "the first",
    around: ["<a ", " />"],
    read,
  };
  const layout = (reading?: Reading): Layout => {
    const elements = attributesOf(text, element);
    const frame = { open: tag.getChild("TagName")!.to, close: tag.lastChild!.from };
    const syntax = bracketSyntax("attributes", memberItems(text, elements, style), {
      separator: "",
      fewest: 1,
      paddingAfter: (last) => (text[frame.close] === "/" && UNQUOTED_VALUE.test(last) ? " " : ""),
    });
    const constraints = { unreportedError: isHtml ? undefined : () => xmlError(text, frame, "tag") };
    return buildLayout(source, { frame, syntax, elements, comments: [], constraints }, reading);
  };
  const fault: FoundList["fault"] = (lineOf) => {
    const isTemplate = ({ start, end, value, content }: Member): boolean => {
      const isQuoted = content !== undefined && "\"'".includes(text[content.start]!);
      const isExpression = mask !== undefined && text[end - 1] === "}" && text[content?.start ?? start] === "{";
      const unquoted = isExpression ? "" : text.slice(start, end);
      return (
        TEMPLATE_MARKS.test(value) ||
        (!isQuoted && /^[^{]*\}|\{[^}]*$|\{[{%]/.test(unquoted)) ||
        !isSpace(text.charCodeAt(start - 1))
      );
    };
    return attributesOf(text, element).some(isTemplate)
      ? `The tag on line ${lineOf(tag.from)} holds template code, so its attributes cannot be told apart.`
      : undefined;
  };
  return { start: tag.from, end: tag.to, kind: "attributes", name, fault, layout };
}

/** The runs of adjacent children of one name. A cursor means only a run of several. */
export function elementLists(
  source: Source,
  parent: SyntaxNode,
  path: string,
  { isHtml }: MarkupLanguage,
  read: Reader,
): FoundList[] {
  const { text } = source;
  const runs: { name: string; nodes: SyntaxNode[]; after: number }[] = [];
  const comments: Comment[] = [];
  let mixed: number | undefined;
  let [after, isAdjacent] = [parent.from, false];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.name === "Comment") comments.push(extentOf(text, node));
    if (node.name === "Comment" || skipSpace(text, node.from, node.to) === node.to) continue;
    const name = node.name === "Element" ? tagNameOf(text, node) : undefined;
    if (name === undefined && !/^(?:OpenTag|CloseTag|DoctypeDecl|ProcessingInst)$/.test(node.name))
      mixed ??= skipSpace(text, node.from, node.to);
    if (name !== undefined && isAdjacent && runs.at(-1)!.name === name) runs.at(-1)!.nodes.push(node);
    else if (name !== undefined) runs.push({ name, nodes: [node], after });
    [after, isAdjacent] = [extentOf(text, node).end, name !== undefined];
  }
  return runs.map(({ name, nodes, after }) => {
    const span = { start: nodes[0]!.from, end: extentOf(text, nodes.at(-1)!).end };
    const layout = (reading?: Reading): Layout => {
      const elements = nodes.map((node) => {
        const { start, end } = extentOf(text, node);
        return { start, end, value: text.slice(start, end), properties: () => propertiesOfElement(text, node) };
      });
      const items = elementItems(name, read, runs.length > 1);
      const isOnOwnLines = hasBreak(text, after, span.start);
      const note = comments[firstIndexWhere(comments.length, (at) => comments[at]!.start >= span.end)];
      const close =
        note &&
        withMargins(text, note).end > note.end - 1 &&
        !hasBreak(text, span.end, note.start) &&
        skipSpace(text, span.end, note.start) === note.start
          ? note.end
          : span.end;
      const frame = {
        open: isOnOwnLines ? lineEnd(text, after) : span.start,
        close,
        closesLine: withMargins(text, { start: close, end: close }).end === lineEnd(text, close),
      };
      const syntax = bracketSyntax("elements", items, { separator: "", fewest: 1 });
      return buildLayout(
        source,
        {
          frame,
          syntax,
          elements,
          comments,
          constraints: {
            naming: ELEMENT_NAMES,
            isStranger: (body) => tagNameIn(body) !== name,
            ...(isHtml ? meaningOfHtml(name, elements) : xmlConstraints(text, frame, path === "" ? nodes.length : 0)),
          },
        },
        reading,
      );
    };
    const fault: FoundList["fault"] = (lineOf) =>
      mixed === undefined
        ? undefined
        : `These elements stand among text, as on line ${lineOf(mixed)}, so their places carry meaning.`;
    return {
      ...span,
      kind: "elements",
      name: `${path}/${name}`,
      cursorSpan: nodes.length > 1 && !(isHtml && isTableCell(name)) ? withMargins(text, span) : null,
      fault,
      layout,
    };
  });
}
