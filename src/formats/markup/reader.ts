import type { Parser, SyntaxNode, Tree } from "@lezer/common";
import type { Work } from "../../core/work";
import { checkDepth } from "../../text/limits";
import type { Source } from "../../text/lines";
import {
  opaqueText,
  type Found,
  type FoundList,
  type OpaqueSpan,
  type Reader,
  type Region,
  type SyntaxFault,
} from "../found";
import { childrenReach } from "./children";
import { attributeList, elementLists } from "./lists";
import { attributesOf, innerSpanOf, tagNameOf, type MarkupLanguage } from "./nodes";

const BROKEN = /^(?:⚠|MismatchedCloseTag|MissingCloseTag)$/;

/** Reads the attributes of each tag, each run of elements of one name, and the scripts and styles. */
export function markupReader(language: MarkupLanguage): Reader {
  return function* read(source: Source): Work<Found> {
    const { text } = source;
    const found = {
      lists: [] as FoundList[],
      errors: [] as SyntaxFault[],
      opaqueSpans: [] as OpaqueSpan[],
      regions: [] as Region[],
    };
    const tree = yield* parseMarkup(language.parser, language.mask?.(text) ?? text);
    tree.iterate({ enter: ({ name, from }) => void (BROKEN.test(name) && found.errors.push({ at: from })) });
    const visit = (parent: SyntaxNode, path: string, depth: number): void => {
      const children = parent.getChildren("Element");
      if (children.length > 0) checkDepth(depth + 1);
      for (const list of elementLists(source, parent, path, language, read)) found.lists.push(list);
      for (const element of children) {
        const own = `${path}/${tagNameOf(text, element)}`;
        if (element.firstChild?.getChild("Attribute"))
          found.lists.push(attributeList(source, element, `${own}/@`, language, read));
        const content = innerSpanOf(element);
        const region = regionOf(text, element);
        if (region) found.regions.push(region);
        // The edges count as inside, since a child may begin right there. A cursor in a row means the rows.
        const isRow = language.isHtml && /^tr$/i.test(tagNameOf(text, element));
        if (region || (element.getChild("Element") && !isRow))
          found.opaqueSpans.push({ start: content.start - 1, end: content.end });
        else if (!isRow) found.opaqueSpans.push(...opaqueText(text, content));
        visit(element, own, depth + 1);
      }
    };
    visit(tree.topNode, "", 0);
    return { ...found, reach: childrenReach(source, tree, language, read) };
  };
}

function* parseMarkup(parser: Parser, text: string): Work<Tree> {
  // Past 300 levels the parser closes elements by force, and so would never pass the limit.
  let depth = 0;
  for (const [tag, slash, name] of text.matchAll(/<(\/?)([\w:.-]+)[^<>]*>/g)) {
    if (!tag.endsWith("/>") && !NEEDS_NO_END.test(name!)) checkDepth((depth = Math.max(0, depth + (slash ? -1 : 1))));
  }
  const parsing = parser.startParse(text);
  for (let steps = 1; ; steps++) {
    const tree = parsing.advance();
    if (tree) return tree;
    if (steps % 2048 === 0) yield;
  }
}

const NEEDS_NO_END =
  /^(?:area|base|br|col|d[dt]|embed|hr|img|input|li|link|meta|option|p|param|source|t[dhr]|track|wbr)$/i;

function regionOf(text: string, element: SyntaxNode): Region | undefined {
  const code = element.getChild("ScriptText") ?? element.getChild("StyleText");
  if (!code) return undefined;
  const attribute = (name: string): string | undefined =>
    attributesOf(text, element).find(({ value }) => value === name)?.content?.value;
  const type = attribute("type") ?? "module";
  const script = /json|importmap/.test(type)
    ? "json"
    : /module|(?:java|ecma)script|babel/.test(type)
      ? "js"
      : undefined;
  const language = attribute("lang") ?? (code.name === "StyleText" ? "css" : script);
  return language === undefined ? undefined : { start: code.from, end: code.to, language, isPrimary: true };
}
