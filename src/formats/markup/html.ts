import { parser } from "@lezer/html";
import { markupReader } from "./reader";

const selfClosing = parser.configure({ dialect: "selfClosing" });

export const readHtml = markupReader({ parser: selfClosing, isHtml: true });

/** An attribute's `{expression}` may hold spaces, quotes and `>`, so the parser gets a plain word in its place. */
export const readComponent = markupReader({ parser: selfClosing, isHtml: true, mask: maskExpressions });

function maskExpressions(text: string): string {
  const pieces: string[] = [];
  const opener = /<(script|style)\b[^]*?(?:<\/\1>|$)|="[^"]*"|(?<==)\{|\{(?=\.\.\.)/g;
  let at = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (match[0] !== "{") continue;
    let end = match.index + 1;
    for (let depth = 1; depth > 0 && end < text.length; end++)
      depth += text[end] === "{" ? 1 : text[end] === "}" ? -1 : 0;
    pieces.push(text.slice(at, match.index), "x".repeat(end - match.index));
    at = opener.lastIndex = end;
  }
  return pieces.join("") + text.slice(at);
}
