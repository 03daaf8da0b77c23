/** A way of writing that a language has, and that bears on its lists. Each language declares its own. */
export interface Idiom {
  /**
   * - `join function` and `join method` name what makes one text of a list that stands in the call, or before it.
   * - `takes the next` is code whose result depends on how often it has run.
   * - `sequel` begins a line that goes on with the statement above, and a `decorator` is a line that belongs to the one below.
   */
  readonly role: "join function" | "join method" | "takes the next" | "sequel" | "decorator";
  /** A text that the pattern matches. */
  readonly example: string;
  readonly pattern: RegExp;
}

const idiom =
  (role: Idiom["role"]) =>
  (example: string, pattern: RegExp): Idiom => ({ role, example, pattern });

export const joinFunction = idiom("join function");
export const joinMethod = idiom("join method");
export const takesNext = idiom("takes the next");
export const sequel = idiom("sequel");
export const decorator = idiom("decorator");

export const AT_DECORATOR = decorator("@cached(1)", /^@[\w.:]+(?:\([^]*\))?$/);
export const HASH_ATTRIBUTE = decorator("#[test]", /^#\[[^]*\]$/);
export const END_OF_BLOCK = sequel("end", /^(?:end|until\b.*)[;,)]*\s*$/);
export const INCREMENT = takesNext("at++", /\w\+\+|\+\+\w/);
export const READING_CALL = takesNext(
  "reader.readInt()",
  /(?:^|[^\p{L}\p{N}_])(?:read|next|pop|shift|take|consume|decode|parse|recv)(?:[A-Z_]\w*|line)?\(\d*\)/u,
);
/** What the languages that took their statements from C share. */
export const C_FAMILY: readonly Idiom[] = [
  sequel("catch (error) {", /^(?:\{\s*$|(?:else|catch|finally)\b)/),
  INCREMENT,
  READING_CALL,
];
/** For a language of which we know no more than its comments. */
export const GUESSED_IDIOMS: readonly Idiom[] = [
  ...C_FAMILY,
  sequel("elsif ready", /^(?:elif|elsif|elseif|except|rescue|ensure)\b/),
  END_OF_BLOCK,
  AT_DECORATOR,
  HASH_ATTRIBUTE,
];

export function isIdiom(role: Idiom["role"], code: string, idioms: readonly Idiom[] = GUESSED_IDIOMS): boolean {
  return idioms.some((each) => each.role === role && each.pattern.test(code));
}
