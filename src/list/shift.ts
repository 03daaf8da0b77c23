import { shiftSpan } from "../core/indexes";
import type { Edit } from "../text/edits";
import type { Source } from "../text/lines";
import { Cells } from "./cells";
import type { Layout } from "./layout";
import type { Syntax } from "./syntax";

/** The layout that was read from a part of `source`, which begins at `offset`, as one of `source` itself. */
export function shiftLayout(layout: Layout, source: Source, offset: number): Layout {
  const { cells, tally } = layout;
  return {
    ...layout,
    text: source.text,
    open: layout.open + offset,
    close: layout.close + offset,
    cells: cells.spliced(0, 0, new Cells(), 0, offset),
    tally: tally && shiftSpan(tally, offset),
    headEndOf: layout.headEndOf && ((cell) => layout.headEndOf!(cell) + offset),
    syntax: shiftSyntax(layout, offset),
  };
}

function shiftSyntax(layout: Layout, offset: number): Syntax {
  const { syntax } = layout;
  const shift = (edit: Edit | undefined): Edit | undefined => edit && shiftSpan(edit, offset);
  switch (syntax.shape) {
    case "brackets":
      return {
        ...syntax,
        appendAt: syntax.appendAt === "last cell" ? syntax.appendAt : syntax.appendAt + offset,
        emptied: (rest) => shift(syntax.emptied(rest)),
        spread: () => shift(syntax.spread(layout)),
      };
    case "block":
      return {
        ...syntax,
        emptied: (rest) => shift(syntax.emptied(rest))!,
        joined: () => shift(syntax.joined(layout))!,
      };
    default: {
      const { items } = syntax;
      if (items.kind !== "rows") return syntax;
      return { ...syntax, items: { ...items, columns: items.columns.map((column) => shiftSpan(column, offset)) } };
    }
  }
}
