import type { Parser, SyntaxNode } from "@lezer/common";
import { decodeHTMLStrict } from "entities/decode";
import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Property } from "../../list/layout";
import { skipSpaceBack } from "../../text/lines";
import { propertiesOf, toMember, type Member } from "../members";

export const textOf = (text: string, { from, to }: SyntaxNode): string => text.slice(from, to);

/** An element without an end tag runs on to the next one, white space and all. */
export const extentOf = (text: string, { from, to }: SyntaxNode): Span => ({
  start: from,
  end: skipSpaceBack(text, from, to),
});

export function tagNameOf(text: string, element: SyntaxNode): string {
  const name = element.firstChild?.getChild("TagName");
  return name ? textOf(text, name) : "";
}

/** What lies between an element's tags. */
export function innerSpanOf(element: SyntaxNode): Span {
  const start = element.firstChild?.to ?? element.to;
  return { start, end: element.lastChild?.name === "CloseTag" ? element.lastChild.from : element.to };
}

export function attributesOf(text: string, element: SyntaxNode): Member[] {
  return (element.firstChild?.getChildren("Attribute") ?? []).map((attribute) => {
    const name = attribute.firstChild!;
    const value = attribute.getChild("AttributeValue") ?? attribute.getChild("UnquotedAttributeValue");
    const key = textOf(text, name);
    const content = value
      ? {
          start: value.from,
          end: value.to,
          value: decodeHTMLStrict(textOf(text, value).replace(/^(["'])([^]*)\1$/, "$2")),
        }
      : undefined;
    const isSpread = key === "v-bind" || key.startsWith("{...");
    return toMember(
      { start: name.from, end: name.to, value: key, comparedKey: key.toLowerCase(), flags: isSpread ? Flag.Fixed : 0 },
      extentOf(text, attribute).end,
      content,
    );
  });
}

/** An element's attributes, then its children. */
export function propertiesOfElement(text: string, element: SyntaxNode): Property[] {
  const children = element.getChildren("Element").map((child) => {
    const { start, end } = innerSpanOf(child);
    const content = decodeHTMLStrict(text.slice(start, end).trim());
    return { name: tagNameOf(text, child), text: content, properties: () => propertiesOfElement(text, child) };
  });
  return [...propertiesOf(attributesOf(text, element)), ...children];
}

export interface MarkupLanguage {
  readonly parser: Parser;
  readonly isHtml: boolean;
  /** Hides from the parser what it would misread, and keeps every offset. */
  readonly mask?: (text: string) => string;
}
