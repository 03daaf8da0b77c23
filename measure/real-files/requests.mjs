/** The word that is added. No file is likely to have it. */
export const NEW_WORD = "zebrine";

/** Each with its arguments. Sort comes several times, since its share of changes is measured on its own. */
const REQUESTS = [
  ..."sort sort sort add add insert edit edit removeAt removeAt clear dedupe moveUp moveDown reverse split join tidy keepUnique"
    .split(" ")
    .map((command) => ({ command })),
  { command: "sort", args: { force: true } },
  { command: "sort", args: { groups: ["^[n-z]", "...", "^[a-f]"] } },
  { command: "filter", args: { text: "e" } },
  { command: "transform", args: { suffix: NEW_WORD } },
  { command: "transform", args: { case: "upper" } },
  { command: "convert", args: { to: "json" } },
  { command: "pasteItems", args: { text: `${NEW_WORD}\n${NEW_WORD}s` } },
];
const AWKWARD_VALUES = [`${NEW_WORD} = 5`, `${NEW_WORD}: "a`, `a, ${NEW_WORD}`, `${NEW_WORD}) # */ <b> $x \\`];

/** A random editing command for a cursor on `line`. A value is a word, that line with one word changed, or awkward. */
export function requestFor(line, below) {
  const { command, args } = REQUESTS[below(REQUESTS.length)];
  if (!/^(?:add|insert|edit)$/.test(command)) return { command, args };
  const likeLine = line.trim().replace(/[A-Za-z_]\w{2,}(?=\W*$|\s*[:=](?!:))/, NEW_WORD);
  return {
    command,
    args: { value: [NEW_WORD, NEW_WORD, likeLine, AWKWARD_VALUES[below(AWKWARD_VALUES.length)]][below(4)] },
  };
}
