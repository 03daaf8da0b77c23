// Judges every editing command, by the trees that `judge.mjs` describes.
import { faultOf } from "./judge.mjs";
import { NEW_WORD } from "./requests.mjs";

/** The words of a tree, in their order. */
function wordsOf({ value, children = [] }, words = []) {
  words.push(...(value?.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []));
  for (const child of children) wordsOf(child, words);
  return words;
}

/** The first of `some` that `all` has fewer times. */
function firstMissing(some, all) {
  const counts = new Map();
  for (const word of all) counts.set(word, (counts.get(word) ?? 0) + 1);
  return some.find((word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word) < 0);
}

const countOf = (test, node) =>
  (node.children ?? []).reduce((count, child) => count + countOf(test, child), Number(test(node)));

/** A statement that is only a name or a string, where the parser knows statements. */
const isIdle = ({ kind, children }) =>
  /^(?:ExpressionStatement|Expr)$/.test(kind) && /^(?:Identifier|StringLiteral|Name|Constant)$/.test(children[0].kind);

/** The same where it does not: the new word has a line of its own, and no line beside it is an item of a list. */
function standsAlone(result) {
  const lines = result
    .split("\n")
    .map((line) => line.replace(/(?:^|\s)(?:\/\/|#\s|--\s).*/, "").trim())
    .filter(Boolean);
  const at = lines.findIndex((line) => new RegExp(`^["']?${NEW_WORD}["']?;?$`).test(line));
  const isItem = (line = "") =>
    /[,([\\|]$|^[)\]]|^(?:\w+ )?"[^"]*"$|^[\w./'"${}-]+$/.test(line) && !/^(?:[{}]|end|fi|done|else)$/.test(line);
  return at >= 0 && !isItem(lines[at - 1]) && !isItem(lines[at + 1]) && !/^[{(]$/.test(lines[at - 1]?.at(-1));
}

/** New words leave as many of them, and the comments as they are. */
function faultOfTransform(before, after) {
  if (firstMissing(before.comments, after.comments) !== undefined) return "damaged: a comment changed";
  const isList = ({ list }) => list !== undefined;
  return countOf(isList, before.tree) === countOf(isList, after.tree) ? undefined : "damaged: a list came or went";
}

/** What is wrong with the result of a command, if anything. */
export function faultOfEdit(before, after, place) {
  const { command, isCode, result } = place;
  if (!after) return "damaged: it no longer parses";
  if (/^(?:sort|reverse|move)/.test(command)) return faultOf(before, after, place);
  const [old, next] = [wordsOf(before.tree), wordsOf(after.tree)];
  if (command === "transform") return faultOfTransform(before, after);
  if (/^(?:split|join|convert)$/.test(command)) {
    if (firstMissing(before.comments, after.comments) !== undefined) return "damaged: a comment went";
    // A conversion may take the words out of a tree, as it does with Markdown's bullets.
    const losesWord = (words) => firstMissing(words, wordsOf({ value: result })) !== undefined;
    if (command === "convert")
      return losesWord(old) && losesWord(wordsOf({ value: place.text })) ? "damaged: a word went" : undefined;
    return old.join() === next.join() ? undefined : "damaged: it holds something else";
  }
  if (/^(?:removeAt|clear|dedupe|filter|keepUnique|tidy)$/.test(command)) {
    // An empty set of Python is `set()`.
    const word = firstMissing(next, [...old, ...wordsOf({ value: before.comments.join(" ") }), "set"]);
    return word && `damaged: "${word}" came`;
  }
  const lines = result.split("\n");
  const replaced = place.text.split("\n").find((line, at) => line !== lines[at]) ?? "";
  const replacesWord = command === "edit" && /^\s*[\w-]+;?\s*$/.test(replaced.replace(/@.*/, "a"));
  if (
    countOf(isIdle, after.tree) > countOf(isIdle, before.tree) ||
    (isCode && before.tree.kind !== "SourceFile" && standsAlone(result) && !replacesWord)
  )
    return "wrong: a bare name is a statement";
  const word =
    command === "edit" ? undefined : firstMissing([...old, ...before.comments], [...next, ...after.comments]);
  return word && `damaged: "${word}" went`;
}
