import { indexArray } from "../core/indexes";
import { indentationAt } from "../text/lines";
import { List } from "./list";

const SAMPLE = 200;
/** A line of this many words is a sentence, or a part of one. */
const SENTENCE_WORDS = 7;

/** Whether a third of a text's lines are sentences, indented, or nothing but punctuation: prose, or a grammar. */
export function isEvidentlyNoList(list: List): boolean {
  if (list.info.kind !== "lines" || list.layout.convention) return false;
  const sample = indexArray(0, Math.min(list.count, SAMPLE));
  const isText = (item: number): boolean => {
    const value = list.values.item(item);
    const isIndented = indentationAt(list.layout.text, list.cell(item).bullet) !== "";
    return (
      isIndented || value.split(/\s+/, SENTENCE_WORDS).length === SENTENCE_WORDS || /::=|^[^\p{L}\p{N}*]+$/u.test(value)
    );
  };
  return sample.filter(isText).length * 3 >= sample.length;
}
