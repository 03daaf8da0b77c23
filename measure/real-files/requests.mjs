/** The word that is added. No file is likely to have it. */
export const NEW_WORD = "zebrine";

/** Sort comes several times, since its share of changes is measured on its own. */
const COMMANDS =
  "sort sort sort add add insert edit edit removeAt clear dedupe moveUp moveDown reverse split join".split(" ");
const AWKWARD_VALUES = [`${NEW_WORD} = 5`, `${NEW_WORD}: "a`, `a, ${NEW_WORD}`, `${NEW_WORD}) # */ <b> $x \\`];

/** A random editing command for a cursor on `line`. A value is a word, that line with one word changed, or awkward. */
export function requestFor(line, below) {
  const command = COMMANDS[below(COMMANDS.length)];
  if (!/^(?:add|insert|edit)$/.test(command)) return { command };
  const likeLine = line.trim().replace(/[A-Za-z_]\w{2,}(?=\W*$|\s*[:=](?!:))/, NEW_WORD);
  return {
    command,
    args: { value: [NEW_WORD, NEW_WORD, likeLine, AWKWARD_VALUES[below(AWKWARD_VALUES.length)]][below(4)] },
  };
}
