import { ArrayString } from "./array-string";
import { checkString, copyStrings } from "./string-store";

/** The escape character, or nothing if escaping is off. */
function checkedEscape(separator: string, escape: string): string {
  if (typeof separator !== "string" || separator === "")
    throw new RangeError("The separator must be text that is not empty.");
  if (typeof escape !== "string" || escape.length > 1 || escape === separator[0]) {
    throw new RangeError(
      `The escape ${JSON.stringify(escape)} must be one character other than the separator, or "" for none.`,
    );
  }
  return escape === "\0" ? "" : escape;
}

/**
 * The items of `text`, empty ones included, with the contract of `wxSplit`. The escape cancels a separator or an
 * escape after it, and is itself before anything else. An empty text has no items.
 */
export function splitText(text: string, separator: string, escape = "\\"): ArrayString {
  checkString(text);
  const mark = checkedEscape(separator, escape);
  const items: string[] = [];
  let [item, from] = ["", 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === mark && (text[at + 1] === mark || text[at + 1] === separator[0])) {
      item += text.slice(from, at);
      from = ++at;
    } else if (text.startsWith(separator, at)) {
      items.push(item + text.slice(from, at));
      [item, from] = ["", at + separator.length];
      at = from - 1;
    }
  }
  return ArrayString.of(text === "" ? [] : [...items, item + text.slice(from)]);
}

/** The text that `splitText` turns back into `items`, with the contract of `wxJoin`. It escapes no more than it must. */
export function joinText(items: Iterable<string>, separator: string, escape = "\\"): string {
  const mark = checkedEscape(separator, escape);
  const all = copyStrings(items);
  const escaped = (item: string, index: number): string => {
    if (mark === "" || (!item.includes(mark) && !item.includes(separator[0]!))) return item;
    const followed = index < all.length - 1 ? item + separator : item;
    const needsEscape = (unit: string, at: number): boolean =>
      unit === mark
        ? followed[at + 1] === mark || followed[at + 1] === separator[0]
        : followed.startsWith(separator, at);
    return item.replace(/[^]/g, (unit, at: number) => (needsEscape(unit, at) ? mark + unit : unit));
  };
  return all.map(escaped).join(separator);
}
