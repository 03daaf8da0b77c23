import { isEnclosed, type Literals } from "./items";

const SYMBOL = /^:[\p{L}_][\p{L}\p{N}_]*[?!]?$/u;
const NOTHING = /^(?:null|nil|none|undefined|nullptr|~|)$/i;
/** A key with its value, as Kotlin and Scala write one. */
const PAIR = /^(?:"(?:[^"\\]|\\.)*"|[\w.]+)\s+(?:to|->)\s/;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

/**
 * The kind of an item that is no plain string, told from its text. Two items are of one kind if this gives the same for
 * both. Beyond the kinds that have names, it is the outline of the text: `f(1)` and `a.b("c", 2)` are both `x()`.
 */
export function literalKindOf(text: string, literals: Literals): string | undefined {
  if (literals.number.test(text)) return /^[-+]?0\d+$/.test(text) ? undefined : "number";
  if (NOTHING.test(text)) return "nothing";
  if (literals.word.test(text)) return /^(?:true|false)$/i.test(text) ? "truth" : "name";
  if (SYMBOL.test(text)) return "symbol";
  if (PAIR.test(text)) return "pair";
  if (literals.string?.test(text)) return "string";
  if (literals.bareObject?.test(text)) return "{}";
  if (/^'.+'$/.test(text)) return "character";
  return outlineOf(text);
}

/** Undefined unless its brackets pair up, and it is more than words. */
function outlineOf(text: string): string | undefined {
  let outline = "";
  let depth = 0;
  const code = text.replace(STRING, "x");
  for (const character of code) {
    if (")]}".includes(character)) depth--;
    if (depth === 0) outline += character;
    if ("([{".includes(character)) depth++;
  }
  const plain = outline.replace(/[\p{L}\p{N}_$]+(?:(?:\??\.|::|->)[\p{L}\p{N}_$]+)*/gu, "x").replace(/\s+/g, " ");
  return isEnclosed(`(${text})`) && !/^[x ]*$|,/.test(plain.replace(/<.*>/, ""))
    ? plain.replace(/\.x\(\)/g, "")
    : undefined;
}
