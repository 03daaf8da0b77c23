// Statements, elements and rows, whose text is their value.

import type { Span } from "../../core/indexes";
import { List } from "../list";
import { bodyWith, neighboursOf, type TextReading } from "./reading";

/** Matches a name, a module or a path. */
const BARE_NAME = /^[\p{L}\p{N}_@.~#$][\p{L}\p{N}_.:/\\@~#$-]*$/u;
/** Matches a statement that holds nothing of its own once its name is taken out. */
const ONLY_KEYWORDS = /^(?:\W|export|from|import|require|include|type)*$/;

/** A whole one, or a bare name where the list's `write` has one plain way to complete it. */
export const AS_WHOLE: TextReading = {
  title: "as it is written",
  read(typed, spot) {
    const { syntax } = spot.list.layout;
    const like = neighboursOf(spot).find((item) => spot.list.isString(item));
    const token = syntax.items.write(typed, like === undefined ? undefined : spot.list.token(like));
    const body = bodyWith(token, syntax.items.kind === "statements" ? spot : { ...spot, isEdit: false });
    return { body, value: syntax.items.kind === "rows" ? syntax.items.valueOf(token) : token };
  },
};

/** The old item under another name, with all else as it is. */
export const AS_NEW_NAME: TextReading = {
  title: "as its new name",
  read(typed, spot) {
    const { list, item, isEdit } = spot;
    const renamed = isEdit ? list.layout.syntax.items.rewrite?.(typed, list.token(item)) : undefined;
    return renamed === undefined ? undefined : { body: bodyWith(renamed, spot), value: renamed };
  },
};

/** Where an item has its name, counted in its token: in quotes if it is there, and else where it first stands as a word. */
export function nameSpanOf(list: List, item: number): Span | undefined {
  const token = list.token(item);
  const name = list.layout.naming?.nameOf(list.values.item(item));
  if (!name) return undefined;
  const escaped = name.replace(/[^\w]/g, (mark) =>
    list.layout.naming!.respell && mark === "-" ? "[-_.]+" : `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const match =
    new RegExp(`(?<=["'<])${escaped}(?=["'>])`).exec(token) ??
    new RegExp(`(?<!\\w)${escaped}(?!\\w)`, list.layout.naming!.respell ? "i" : "").exec(token);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}

/** A bare name among statements that are nothing but a name in quotes, as `export * from "./fig"`. */
const AS_COPY: TextReading = {
  title: "like its neighbours",
  read(typed, spot) {
    const { list } = spot;
    if (!BARE_NAME.test(typed) || list.layout.syntax.items.kind !== "statements") return undefined;
    for (const item of spot.isEdit ? [] : neighboursOf(spot)) {
      const [token, name] = [list.token(item), nameSpanOf(list, item)];
      const [before, after] = name ? [token.slice(0, name.start), token.slice(name.end)] : [];
      if (before !== undefined && /["']$/.test(before) && ONLY_KEYWORDS.test(before + after))
        return AS_WHOLE.read(before + typed + after, spot);
    }
    return undefined;
  },
};

export const WHOLE_READINGS: readonly TextReading[] = [AS_NEW_NAME, AS_COPY, AS_WHOLE];
