import { parser } from "@lezer/html";
import type { Work } from "../../core/work";
import { blankOut, type Source } from "../../text/lines";
import type { Found } from "../found";
import { markupReader } from "./reader";

const selfClosing = parser.configure({ dialect: "selfClosing" });

export const readHtml = markupReader({ parser: selfClosing, isHtml: true });

/** An attribute's `{expression}` may hold spaces, quotes and `>`, so the parser gets a plain word in its place. */
export const readComponent = markupReader({ parser: selfClosing, isHtml: true, mask: maskExpressions });

const ASTRO_SCRIPT = /^(\s*---[ \t]*\r?\n)((?:[^]*?\n)?)---/;
const readAstroBody = markupReader({
  parser: selfClosing,
  isHtml: true,
  mask: (text) => maskExpressions(blankOut(text, { start: 0, end: ASTRO_SCRIPT.exec(text)?.[0].length ?? 0 })),
});

/** A component whose script is its front matter. */
export function* readAstro(source: Source): Work<Found> {
  const found = yield* readAstroBody(source);
  const [, fence, script = ""] = ASTRO_SCRIPT.exec(source.text) ?? [];
  if (fence === undefined) return found;
  const region = { start: fence.length, end: fence.length + script.length, language: "ts", isPrimary: true };
  return { ...found, regions: [region, ...(found.regions ?? [])] };
}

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
