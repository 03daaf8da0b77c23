/** One kind of string. */
export interface StringForm {
  /** Matches its start. Its first group, if it has one, is `$1` in the members below. */
  readonly open: RegExp;
  readonly close: string;
  readonly escape?: string;
  /** What begins code inside it. Its last character is a bracket, whose partner ends the code. */
  readonly interpolation?: string;
  /** Longer than `close` and beginning like it, but part of the text. */
  readonly notClose?: RegExp;
  readonly isMultiline?: boolean;
}

/** What a language needs for its bracket lists to be found without a grammar. */
export interface Lexicon {
  /** In the order in which they are tried. Long comments are strings here. */
  readonly strings: readonly StringForm[];
  readonly comments: readonly StringForm[];
  /** For each opening bracket, a pattern for the end of the code before it when it begins a list. */
  readonly lists: { readonly "["?: RegExp; readonly "{"?: RegExp; readonly "("?: RegExp };
  /** What divides the items, if not commas alone. */
  readonly separator?: "commas or lines";
  /** Present if items may be `key: value`. */
  readonly members?: {
    /** The code around one member that makes a whole text of it. */
    readonly around: readonly [before: string, after: string];
    /** The bracket that holds members even when it is empty. */
    readonly alwaysIn?: string;
    /** What replaces the brackets when the last member goes. */
    readonly empty?: string;
  };
  readonly cannotBeEmpty?: boolean;
  /** Matches an item that shows its brackets to be no list. */
  readonly noItem?: RegExp;
  readonly spread?: RegExp;
  /** Angle brackets may enclose commas. */
  readonly hasGenerics?: boolean;
}

export const lineComment = (open: RegExp): StringForm => ({ open, close: "\n" });
export const longForm = (open: RegExp, close: string, own: Partial<StringForm> = {}): StringForm => ({
  open,
  close,
  isMultiline: true,
  ...own,
});
export const shortString = (own: Partial<StringForm> = {}, open = /(["'])/): StringForm => ({
  open,
  close: "$1",
  escape: "\\",
  ...own,
});
