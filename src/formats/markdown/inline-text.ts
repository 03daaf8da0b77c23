import type { SyntaxNode } from "@lezer/common";
import { GFM, parser } from "@lezer/markdown";
import { decodeHTMLStrict } from "entities/decode";
import { quoted, Refusal } from "../../text/refusal";

export const markdownParser = parser.configure(GFM);

const INVISIBLE = /Mark$|^(?:TaskMarker|HTMLTag|Comment|LinkLabel|LinkTitle|HardBreak)$/;

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** What a reader sees of a paragraph or heading. */
export function visibleText(text: string, block: SyntaxNode): string {
  return inlineText(text, block)
    .split("\n")
    .map((line) => line.trim())
    .join(" ")
    .trim();
}

function inlineText(text: string, node: SyntaxNode): string {
  const written = text.slice(node.from, node.to);
  if (node.name === "Escape") return written.slice(1);
  if (node.name === "Entity") return decodeHTMLStrict(written);
  if (INVISIBLE.test(node.name)) return node.name === "HardBreak" ? "\n" : "";
  let children = childrenOf(node);
  let end = node.to;
  if (node.name === "Link" || node.name === "Image") {
    const closer = children.findIndex((child) => child.name === "LinkMark" && text[child.from] === "]");
    // Brackets with no target are just brackets.
    if (closer === children.length - 1) children = children.slice(1, -1);
    else if (closer > 0) [children, end] = [children.slice(0, closer), children[closer]!.from];
  }
  let visible = "";
  let at = node.from;
  for (const child of children) {
    visible += text.slice(at, child.from) + inlineText(text, child);
    at = child.to;
  }
  return visible + text.slice(at, end);
}

export function writeMarkdown(value: string): string {
  if (/[\r\n]/.test(value)) throw new Refusal(`A Markdown item cannot hold a line break, as ${quoted(value)} does.`);
  const text = value.trim();
  if (text === "") throw new Refusal("A Markdown item cannot be blank.");
  if (text !== value) throw new Refusal(`A Markdown item cannot begin or end with a space, as ${quoted(value)} does.`);
  return escapeMarkdown(text);
}

/** Markdown that shows exactly `text`, with no more escapes than it needs. */
export function escapeMarkdown(text: string): string {
  if (/^\p{L}[\p{L}\p{N} ,.]*$/u.test(text)) return text;
  const lightly = text.replace(/[\\`*_~[\]<&]|^[#>+-]/g, "\\$&").replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
  return [text, lightly].find((token) => showsAs(token, text)) ?? text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

function showsAs(token: string, value: string): boolean {
  const item = `- ${token}`;
  const block = markdownParser.parse(item).topNode.firstChild?.firstChild?.lastChild;
  return block?.name === "Paragraph" && !/^\[[ xX]\]$/.test(token) && visibleText(item, block) === value;
}
