import { decodeHTMLStrict } from "entities/decode";
import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { refusalOfKind, valueItems, type ValueItems } from "../../list/items";
import type { Naming } from "../../list/meaning";
import { quoted, Refusal } from "../../text/refusal";
import type { Reader } from "../found";
import { escapeMarkup } from "./well-formed";

const START_TAG = /^<[^\s>/]+(?:[^>"']|"[^"]*"|'[^']*')*>/;
const ATTRIBUTE = /([^\s=<>"']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;
const NAMING_ATTRIBUTES = ["name", "id", "key", "Include", "Update", "android:name", "x:Key"];
/** The text of these elements is a program, and no name. */
const HOLDS_CODE = /^(?:script|style)$/i;

/** Where an element has the value of each attribute, by name. */
function attributeSpans(element: string): Map<string, Span> {
  const matches = (START_TAG.exec(element)?.[0] ?? "").matchAll(ATTRIBUTE);
  return new Map(
    Array.from(matches, ({ 1: name, indices }) => {
      const [start, end] = indices![2] ?? indices![3]!;
      return [name!, { start, end }];
    }),
  );
}

function namingSpanOf(element: string): Span | undefined {
  const spans = attributeSpans(element);
  return NAMING_ATTRIBUTES.flatMap((name) => spans.get(name) ?? [])[0];
}

/** Where an element has its text, if it holds nothing else. */
export function textSpanOf(element: string): Span | undefined {
  const tag = START_TAG.exec(element)?.[0];
  const text = tag && !tag.endsWith("/>") ? /^([^<]*)(?:<\/[^>]*>)?$/.exec(element.slice(tag.length))?.[1] : undefined;
  return text === undefined ? undefined : { start: tag!.length, end: tag!.length + text.length };
}

/** An element is called by its `name`, `id`, `key` or `Include`, and else by its text. */
export const ELEMENT_NAMES: Naming = {
  nameOf(element: string): string | undefined {
    const span = namingSpanOf(element);
    const name = span
      ? element.slice(span.start, span.end)
      : element
          .replace(/<!--[^]*?-->|<(?:[^<>"']|"[^"]*"|'[^']*')*>/g, " ")
          .replace(/\s+/g, " ")
          .trim();
    return decodeHTMLStrict(name) || undefined;
  },
  isIdentity: (element) => namingSpanOf(element) !== undefined,
  isIgnoredByRules: true,
};

const asAttribute = (text: string): string => escapeMarkup(text, /[&<"\t\r\n]/g);
const asContent = (text: string): string => escapeMarkup(text, /[&<>\r]/g);

export const tagNameIn = (element: string): string | undefined => /^<([\w:.-]+)/.exec(element)?.[1];

/**
 * The elements of one tag name. A whole element is taken as it is, and any other text is the name of one. Where the
 * run has siblings of other names, it `takesOthers`.
 */
export function elementItems(tagName: string, read: Reader, takesOthers = false): ValueItems {
  const write = (value: string, like = ""): string => {
    if (value.startsWith("<")) return checkedElement(value, (takesOthers && tagNameIn(value)) || tagName, read);
    const attributes = attributeSpans(like);
    const isEmpty = START_TAG.exec(like)?.[0] === like && attributes.size > 0;
    const [only] = attributes.keys();
    const naming =
      NAMING_ATTRIBUTES.find((name) => attributes.has(name)) ?? (isEmpty && attributes.size === 1 ? only : undefined);
    if (naming !== undefined && isEmpty)
      return `<${tagName} ${naming}="${asAttribute(value)}"${/\s*\/?>$/.exec(like)![0]}`;
    if (naming !== undefined) return `<${tagName} ${naming}="${asAttribute(value)}"></${tagName}>`;
    // Text alone is not of the kind of an element that has only attributes, only children, or code.
    if (isEmpty || HOLDS_CODE.test(tagName) || /^<[^>]*>\s*<(?!a[\s>]|!\[CDATA)[^/][^]*>\s*<\/[^>]*>$/.test(like))
      throw refusalOfKind(value, like);
    return `<${tagName}>${asContent(value)}</${tagName}>`;
  };
  /** A new name leaves the rest of an element as it is. */
  const rewrite = (value: string, old: string): string | undefined => {
    if (value.startsWith("<")) return undefined;
    const [attribute, text] = [namingSpanOf(old), textSpanOf(old)];
    const span = attribute ?? (HOLDS_CODE.test(tagName) ? undefined : text);
    const written = attribute
      ? asAttribute(value).replaceAll("'", old[attribute.end] === "'" ? "&#39;" : "'")
      : asContent(value);
    return span && old.slice(0, span.start) + written + old.slice(span.end);
  };
  return { ...valueItems(write), kind: "elements", rewrite };
}

function checkedElement(element: string, tagName: string, read: Reader): string {
  const { lists, errors } = finish(read({ text: element, eol: "\n" }));
  const isOne = lists.some(
    (list) => list.name === `/${tagName}` && list.end === element.length && list.layout().cells.count === 1,
  );
  const illFormed = isOne
    ? lists
        .find(({ name }) => name === `/${tagName}`)!
        .layout()
        .unreportedError?.()
    : undefined;
  // An entity that the element's own document declares is known only there.
  if (illFormed && !illFormed.includes(";"))
    throw new Refusal(`That would leave ${illFormed}, so nothing was changed.`);
  if (errors.length > 0 || !isOne) throw new Refusal(`${quoted(element)} is not one <${tagName}> element.`);
  return element;
}
