/** The text of a new or changed item. */
export interface Draft {
  readonly body: string;
  /** What the parser must read it as, if that is known. */
  readonly value?: string;
  /** Where it is not, what the item is taken for until it is read back. */
  readonly likelyValue?: string;
}

/**
 * One thing that typed text may mean. A list has several, the likeliest first. The argument `value` means the first that
 * fits, and a prompt shows a row for each. `Where` is a `Spot`, which a list's own meaning cannot name.
 */
export interface ReadingAt<Where> {
  /** What a prompt calls it: "as text". */
  readonly title: string;
  /** It is only shown to a person, `ahead` of what `value` means or `behind` it. */
  readonly isOffered?: "ahead" | "behind";
  /** Undefined if it does not fit. It refuses where it fits but cannot be written, and no later reading is then tried. */
  read(typed: string, spot: Where): Draft | undefined;
}
