import type { Span } from "../../core/indexes";
import { checkDepth } from "../../text/limits";
import { isSpace, skipSpace, skipSpaceBack } from "../../text/lines";
import type { Lexicon, StringForm } from "./lexicon";

/** A string, a comment, a run of other characters, or brackets with all that they hold. */
export interface Token extends Span {
  readonly type: "string" | "comment" | "code" | "," | ";" | "group";
  readonly children?: Token[];
}

export interface Tokens {
  readonly tokens: Token[];
  /** Where reading stopped, at a string that never ends or a bracket without its partner. */
  readonly doubt?: number;
}

const PARTNERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Divides a text into tokens by a lexicon, in linear time. */
export class Tokenizer {
  private readonly forms: readonly (StringForm & { type: "string" | "comment" })[];
  private at = 0;
  private doubt: number | undefined;

  constructor(
    private readonly text: string,
    lexicon: Lexicon,
  ) {
    const sticky = (pattern?: RegExp): RegExp | undefined => pattern && new RegExp(pattern.source, "y");
    const typed = (forms: readonly StringForm[], type: "string" | "comment"): Tokenizer["forms"] =>
      forms.map((form) => ({ ...form, type, open: sticky(form.open)!, notClose: sticky(form.notClose) }));
    this.forms = [...typed(lexicon.comments, "comment"), ...typed(lexicon.strings, "string")];
  }

  read(): Tokens {
    return { tokens: this.readUntil("", 0), doubt: this.doubt };
  }

  /** Reads up to and with `closer`: a bracket, or nothing for the end of the text. */
  private readUntil(closer: string, depth: number): Token[] {
    checkDepth(depth);
    const { text } = this;

    const opened = this.at - 1;
    const tokens: Token[] = [];
    while (this.doubt === undefined) {
      const start = (this.at = skipSpace(text, this.at, text.length));
      if (start === text.length) {
        if (closer !== "") this.doubt = opened;
        break;
      }
      const type = this.readForm(depth);
      if (type) {
        tokens.push({ type, start, end: skipSpaceBack(text, start, this.at) });
        continue;
      }
      while (isWordUnit(text.charCodeAt(this.at))) this.at++;
      if (this.at === start) this.at++;
      const word = text.slice(start, this.at);
      if (")]}".includes(word)) {
        if (word !== closer) this.doubt = start;
        break;
      }
      const partner = Object.hasOwn(PARTNERS, word) ? PARTNERS[word] : undefined;
      const children = partner ? this.readUntil(partner, depth + 1) : undefined;
      tokens.push({
        type: children ? "group" : word === "," || word === ";" ? word : "code",
        start,
        end: this.at,
        children,
      });
    }
    return tokens;
  }

  /** Passes over the string or comment that begins here, if one does. */
  private readForm(depth: number): "string" | "comment" | undefined {
    const { text } = this;
    const start = this.at;
    for (const form of this.forms) {
      form.open.lastIndex = start;
      const match = form.open.exec(text);
      if (!match) continue;
      this.at = form.open.lastIndex;
      if (!this.readInside(form, form.close.split("$1").join(match[1] ?? ""), depth)) this.doubt ??= start;
      return form.type;
    }
    return undefined;
  }

  /** Returns whether the form was closed. */
  private readInside(form: Tokenizer["forms"][number], close: string, depth: number): boolean {
    const { text } = this;
    const { escape, interpolation, notClose } = form;

    while (this.at < text.length && this.doubt === undefined) {
      const { at } = this;
      if (notClose) notClose.lastIndex = at;
      if (notClose?.test(text)) {
        this.at = notClose.lastIndex;
      } else if (interpolation && text.startsWith(interpolation, at)) {
        this.at += interpolation.length;
        this.readUntil(PARTNERS[interpolation.at(-1)!]!, depth + 1);
      } else if (text[at] === escape) {
        this.at = Math.min(text.length, at + (text.startsWith("\r\n", at + 1) ? 3 : 2));
      } else if (text.startsWith(close, at)) {
        this.at += close.length;
        return true;
      } else if (text[at] === "\n" && !form.isMultiline) {
        return false;
      } else {
        this.at++;
      }
    }
    return close === "\n" || close === "";
  }
}

function isWordUnit(unit: number): boolean {
  return (
    (unit >= 97 && unit <= 122) ||
    (unit >= 65 && unit <= 90) ||
    (unit >= 48 && unit <= 57) ||
    unit === 95 ||
    (unit > 0xa0 && !isSpace(unit))
  );
}
