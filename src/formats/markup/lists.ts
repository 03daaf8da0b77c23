import type { SyntaxNode } from "@lezer/common";
import { escapeMarkup, xmlConstraints, xmlError } from "./well-formed";

import { firstIndexWhere } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Comment } from "../../list/gaps";
import { valueItems, type ValueItems } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { hasBreak, isSpace, lineEnd, skipSpace, type Source } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import { withMargins, type FoundList, type Reader } from "../found";
import { memberItems, type Member, type MemberStyle } from "../members";
import { bare, writeString } from "../quoting";
import { attributesOf, extentOf, propertiesOfElement, tagNameOf, type MarkupLanguage } from "./nodes";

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
      const items: ValueItems = {
        ...valueItems((value, like) => writeElement(value, name, like, read)),
        kind: "elements",
      };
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
          constraints: isHtml
            ? { orderFault: orderFaultOf(name, elements) }
            : xmlConstraints(text, frame, path === "" ? nodes.length : 0),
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
      cursorSpan: nodes.length > 1 ? withMargins(text, span) : null,
      fault,
      layout,
    };
  });
}

function orderFaultOf(name: string, elements: readonly Element[]): string | undefined {
  if (name.toLowerCase() === "script") return "Scripts run in the order in which they stand.";
  const isStylesheet = (element: Element): boolean =>
    name.toLowerCase() === "style" ||
    element.properties!().some((property) => /^rel$/i.test(property.name) && /\bstylesheet\b/i.test(property.text));
  if (elements.filter(isStylesheet).length > 1) return "A later style sheet overrides an earlier one.";
  const isBranch = (element: Element): boolean =>
    element.properties!().some((property) => /^v-else(?:-if)?$/.test(property.name));
  return elements.some(isBranch) ? "A v-else has to follow its v-if." : undefined;
}

/** A whole element stays as it is. Text becomes the content of one, or the value of its neighbour's one attribute. */
function writeElement(value: string, name: string, like: string | undefined, read: Reader): string {
  if (value.startsWith("<")) {
    const { lists, errors } = finish(read({ text: value, eol: "\n" }));
    const isOne = lists.some(
      (list) => list.name === `/${name}` && list.end === value.length && list.layout().cells.count === 1,
    );
    if (errors.length === 0 && isOne) return value;
    throw new Refusal(`${quoted(value)} is not one <${name}> element.`);
  }
  const [, before, after] = /^(<[^\s>]+\s+[^\s=]+=")[^"]*("\s*\/>)$/.exec(like ?? "") ?? [];
  return before
    ? before + escapeMarkup(value, /[&<"\t\r\n]/g) + after
    : `<${name}>${escapeMarkup(value, /[&<>\r]/g)}</${name}>`;
}
