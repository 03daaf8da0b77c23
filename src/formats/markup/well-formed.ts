// What XML forbids though our parser lets it pass.
import type { Frame } from "../../list/frame";
import type { Constraints } from "../../list/layout";

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const FORBIDDEN_CHARACTER = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;
const UNPARSED = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>/g;
const TAG = /<[^\s<>"'/](?:[^<>"']|"[^"]*"|'[^']*')*>/g;

/** `text` with the characters that `special` matches written as references that XML and HTML both know. */
export function escapeMarkup(text: string, special: RegExp): string {
  return text.replace(special, (character) => NAMED_ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** The constraints of a run of elements. `roots` is their number if they stand at the top of the document. */
export function xmlConstraints(text: string, frame: Frame, roots: number): Constraints {
  return {
    removalFault: roots === 1 ? "An XML document needs its root element." : undefined,
    unreportedError: () => (roots > 1 ? "a second root element" : xmlError(text, frame, "content")),
  };
}

/** What is ill-formed in the attributes of a tag, or in some elements. */
export function xmlError(text: string, { open, close }: Frame, place: "tag" | "content"): string | undefined {
  const written = place === "tag" ? `<a ${text.slice(open, close)}>` : text.slice(open, close);
  if (FORBIDDEN_CHARACTER.test(written)) return "a control character, which XML forbids";
  const markup = written.replace(UNPARSED, "");
  for (const [tag] of markup.matchAll(TAG)) {
    if (tag.includes("<", 1)) return 'a "<" in an attribute, where XML wants "&lt;"';
    const names = tag.replace(/"[^"]*"|'[^']*'/g, " ").match(/[^\s=]+(?=\s*=)/g) ?? [];
    if (new Set(names).size < names.length) return "an attribute twice in one tag";
  }
  // A document type may declare entities of its own.
  const declaresEntities = text.lastIndexOf("<!DOCTYPE", open) >= 0;
  for (const [reference, name = ""] of markup.matchAll(/&(?:([^\s&;<]+);)?/g)) {
    const code = name.startsWith("#") ? Number(name.replace("#", "0")) : undefined;
    const isSound =
      code === undefined
        ? /^(?:amp|lt|gt|quot|apos)$/.test(name) || (declaresEntities && name !== "")
        : code <= 0x10ffff && !FORBIDDEN_CHARACTER.test(String.fromCodePoint(code));
    if (!isSound) return `"${reference}", which XML does not know`;
  }
  return undefined;
}
