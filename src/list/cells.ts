import { Column } from "./column";

/**
 * The offsets of one entry in its slot:
 *
 *     start      bullet  body       token  tokenEnd  bodyEnd  separatorEnd  end
 *     │# above⏎  │1.     │[x]       │"a"   │ nested  │,       │ # trailing  │
 *
 * The bullet and the separator belong to the slot and stay; the rest is the entry and moves.
 */
export interface Cell {
  start: number;
  bullet: number;
  body: number;
  token: number;
  tokenEnd: number;
  bodyEnd: number;
  separatorEnd: number;
  end: number;
  flags: number;
}

export const enum Flag {
  AfterBlank = 1,
  /** A comment that follows a blank line stands between this cell and the one before. */
  AfterHeading = 2,
  /** Something that nothing may cross stands between this cell and the one before. */
  AfterBarrier = 4,
  /** A comment stands directly above, be it a heading or the entry's own. */
  Commented = 8,
  /** That comment follows a blank line. */
  CommentAfterBlank = 16,
  /** Of the other type: not a string in a literal, quoted in plain lines. */
  OtherType = 32,
  /** A `!` line of an ignore file. */
  Negated = 64,
  /** Not an item: a spread, or a closing NULL. */
  Fixed = 128,
  /** The body holds content besides the value, so only an equal body is a duplicate. */
  Nested = 256,
  /** What the body holds around the token is comments. */
  InlineComments = 512,
  /** A fixed cell that has to stay last. */
  Sentinel = 1024,
  /** That heading is not the comment directly above. */
  AfterLooseHeading = 2048,
  /** The comment directly above is the entry's own for certain, as a doc comment is. */
  OwnComment = 4096,
}

const FIELDS = ["starts", "above", "bullets", "leads", "tokens", "tails", "separators", "trails", "marks"] as const;

/** The cells of a list as columns of widths, so that a plain line costs five bytes. */
export class Cells {
  count = 0;
  /** Whether every cell is just its token, as in most long lists. The other widths then need no look-up. */
  isBare = true;
  private starts = new Column();
  private above = new Column();
  private bullets = new Column();
  private leads = new Column();
  private tokens = new Column();
  private tails = new Column();
  private separators = new Column();
  private trails = new Column();
  private marks = new Column();

  get hasFlags(): boolean {
    return !this.marks.isZero;
  }

  at(index: number): Cell {
    const start = this.starts.get(index);
    if (this.isBare) {
      const end = start + this.tokens.get(index);
      const flags = this.marks.get(index);
      return {
        start,
        bullet: start,
        body: start,
        token: start,
        tokenEnd: end,
        bodyEnd: end,
        separatorEnd: end,
        end,
        flags,
      };
    }
    const bullet = start + this.above.get(index);
    const body = bullet + this.bullets.get(index);
    const token = body + this.leads.get(index);
    const tokenEnd = token + this.tokens.get(index);
    const bodyEnd = tokenEnd + this.tails.get(index);
    const separatorEnd = bodyEnd + this.separators.get(index);
    const end = separatorEnd + this.trails.get(index);
    return { start, bullet, body, token, tokenEnd, bodyEnd, separatorEnd, end, flags: this.marks.get(index) };
  }

  /** Where some cells start, and the lengths of their tokens: all there is to bare cells. */
  gather(indexes: Uint32Array, starts: Uint32Array, tokenLengths: Uint32Array): void {
    this.starts.gather(indexes, starts);
    this.tokens.gather(indexes, tokenLengths);
  }

  tokenLength(index: number): number {
    return this.tokens.get(index);
  }

  tokenStart(index: number): number {
    return this.isBare ? this.starts.get(index) : this.at(index).token;
  }

  flags(index: number): number {
    return this.marks.get(index);
  }

  set(index: number, cell: Cell): void {
    if (index >= this.count) this.count = index + 1;
    this.starts.set(index, cell.start);
    this.tokens.set(index, cell.tokenEnd - cell.token);
    this.marks.set(index, cell.flags);
    this.isBare &&= cell.start === cell.token && cell.tokenEnd === cell.end;
    if (this.isBare) return;
    this.above.set(index, cell.bullet - cell.start);
    this.bullets.set(index, cell.body - cell.bullet);
    this.leads.set(index, cell.token - cell.body);
    this.tails.set(index, cell.bodyEnd - cell.tokenEnd);
    this.separators.set(index, cell.separatorEnd - cell.bodyEnd);
    this.trails.set(index, cell.end - cell.separatorEnd);
  }

  shrink(): void {
    for (const field of FIELDS) this[field].shrink();
  }

  /** A copy in which the cells of `fresh` from `skip` on replace `start` to `end`, and later ones lie `shift` on. */
  spliced(start: number, end: number, fresh: Cells, skip: number, shift: number): Cells {
    const result = new Cells();
    for (const field of FIELDS) {
      result[field] = Column.join([
        { column: this[field], start: 0, end: start },
        { column: fresh[field], start: skip, end: fresh.count },
        { column: this[field], start: end, end: this.count, shift: field === "starts" ? shift : 0 },
      ]);
    }
    result.isBare = this.isBare && fresh.isBare;
    result.count = this.count - (end - start) + fresh.count - skip;
    return result;
  }
}
