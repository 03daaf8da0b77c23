import { isSpace } from "../../text/lines";
import { isLineComment, type Dialect } from "./dialects";

/** What one line holds, or several where a string or a comment runs on. */
export interface ScannedLine {
  /** Where its code ends, before any comment and white space; its start if it has none. */
  readonly codeEnd: number;
  /** Where the comments at its end begin; -1 without any. */
  readonly commentStart: number;
  /** Before the line break. */
  readonly end: number;
  /** Brackets opened, less brackets closed. */
  readonly opened: number;
}

/** Finds strings, comments and brackets without a grammar, in linear time. */
export class Scanner {
  /** Closers that are known not to occur again. */
  private readonly exhausted = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly limit: number,
    private readonly dialect: Dialect,
  ) {}

  /** `visit` sees each offset outside strings and comments, with the depth of brackets around it. */
  line(start: number, visit?: (at: number, depth: number) => void): ScannedLine {
    const { text, limit } = this;
    let codeEnd = start;
    let commentStart = -1;
    let opened = 0;
    let at = start;
    while (at < limit && !this.isBreak(at)) {
      const character = text[at]!;
      if (isSpace(character.charCodeAt(0))) {
        visit?.(at, opened);
        at++;
        continue;
      }
      const commentEnd = this.commentEnd(at, start);
      if (commentEnd > at) {
        if (commentStart < 0) commentStart = at;
        at = commentEnd;
        continue;
      }
      if (")]}".includes(character)) opened--;
      const end = this.quotedEnd(at);
      if (end === at) visit?.(at, opened);
      if ("([{".includes(character)) opened++;
      codeEnd = at = Math.max(end, at + 1);
      commentStart = -1;
    }
    return { codeEnd, commentStart, end: at, opened };
  }

  private isBreak(at: number): boolean {
    return this.text[at] === "\n" || (this.text[at] === "\r" && this.text[at + 1] === "\n");
  }

  private commentEnd(at: number, first: number): number {
    const block = this.dialect.blockComment;
    if (block && this.text.startsWith(block[0], at)) {
      const end = this.after(block[1], at + block[0].length);
      if (end >= 0) return end;
    }
    if (!isLineComment(this.dialect, this.text, at, first)) return at;
    while (at < this.limit && !this.isBreak(at)) at++;
    return at;
  }

  /** The end of the string or escaped quote at `at`; `at` if none begins there. */
  private quotedEnd(at: number): number {
    const { text, limit } = this;
    const quote = text[at]!;
    if (quote === "\\") return at + 1 < limit && "\"'`\\".includes(text[at + 1]!) ? at + 2 : at;
    if (!"\"'`".includes(quote)) return at;
    // An apostrophe, as in `it's`, unless the letters before it are a string's prefix.
    if (quote === "'" && /[\p{L}\p{N}]$/u.test(text.charAt(at - 1))) {
      if (!/(?:^|\W)[rbfuRBFUNE]{1,2}$/.test(text.slice(Math.max(0, at - 3), at))) return at;
    }
    if (this.dialect.kind === "code" && (quote === "`" || text.startsWith(quote.repeat(3), at))) {
      const closer = quote === "`" ? quote : quote.repeat(3);
      const end = this.after(closer, at + closer.length);
      if (end >= 0) return end;
    }
    const isLong = this.dialect.hasLongStrings && text[at - 1] === "=" && this.after(quote, at + 1) >= 0;
    for (let end = at + 1; end < limit && (isLong || !this.isBreak(end)); end++) {
      if (text[end] === quote) return end + 1;
      if (text[end] === "\\" && !this.isBreak(end + 1)) end++;
    }
    return at;
  }

  private after(closer: string, from: number): number {
    const at = this.exhausted.has(closer) ? -1 : this.text.indexOf(closer, from);
    if (at >= 0 && at + closer.length <= this.limit) return at + closer.length;
    this.exhausted.add(closer);
    return -1;
  }
}
