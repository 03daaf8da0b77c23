import { indexArray } from "../core/indexes";
import type { Format } from "../formats/format";
import { writeForm, type ListForm } from "../formats/forms/writing";
import { isStrictJson } from "../formats/json/format";
import { List } from "../list/list";

/** The items of some lists of one file, as text for the clipboard. */
export function copyText(form: ListForm, lists: readonly List[], format: Format): Promise<string> {
  const values = lists.flatMap((list) => list.values.toArray());
  const areStrings = lists.flatMap((list) => indexArray(0, list.count).map((item) => list.isString(item)));
  // What is not a string keeps its type, if it is code to code, or JSON as it stands.
  const isBare = (at: number): boolean =>
    !areStrings[at] && (form === "array" && format.arrayLiteral ? true : form !== "sql" && isStrictJson(values[at]!));
  const { eol, text } = lists[0]!.layout;
  return writeForm(form, { values, isBare, eol, format, context: text });
}
