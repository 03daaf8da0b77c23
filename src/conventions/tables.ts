import { indexArray } from "../core/indexes";
import { Flag } from "../list/cells";
import type { RowItems } from "../list/items";
import type { Layout } from "../list/layout";
import { pinningTies, type Meaning } from "../list/meaning";
import { amountOf, numberReaderFor } from "../list/written-numbers";
import { SAMPLE, type Convention } from "./convention";

const TOTAL =
  /^(?:(?:grand |overall )?(?:totals?|sum)|all|overall|summe|gesamt(?:summe)?|insgesamt|ergebnis|total[ei]|totaal|totalt|total g[ée]n[ée]ral|somme|suma|summa|razem|итого|всего|合計|合计|总计|합계)(?: ?\(.*\))?:?$/iu;
/** Any two numbers may add up to a third by chance. */
const MIN_SUMMED_ROWS = 3;
const STAYS_LAST = "The row of totals stays last";

/** Whether each number of the last row is the sum of those above it. */
function isSum({ values, cells }: Layout, { cellsOf, prefersDecimalComma }: RowItems): boolean {
  const last = cellsOf(values.item(cells.count - 1)).map((cell) => cell.trim());
  const columns = indexArray(0, last.length).filter((column) => amountOf(last[column]!));
  const addsUp = (column: number): boolean => {
    const cellAt = (row: number): string => cellsOf(values.item(row))[column]?.trim() ?? "";
    const read = numberReaderFor(
      [...indexArray(0, Math.min(SAMPLE, cells.count)).map(cellAt), last[column]],
      prefersDecimalComma,
    );
    const total = Number(read?.(last[column]!));
    let sum = 0;
    // Most last rows are no totals, which shows long before the end.
    for (let row = 0; read && row < cells.count - 1 && (row < SAMPLE || Math.abs(sum) <= 2 * Math.abs(total)); row++)
      sum += Number(read(cellAt(row)) ?? 0);
    return total !== 0 && Math.abs(sum - total) < 1e-9 * Math.abs(total);
  };
  return columns.length > 0 && columns.length < last.length && columns.every(addsUp);
}

function meaningOfTotals(layout: Layout): Meaning | undefined {
  const { cells, values, syntax } = layout;
  const last = cells.count - 1;
  if (syntax.items.kind !== "rows" || last < 1) return undefined;
  const row = syntax.items.cellsOf(values.item(last)).map((cell) => cell.trim());
  const label = row.find(Boolean) ?? "";
  const hasLabel = TOTAL.test(label) && row.some((cell) => amountOf(cell));
  if (hasLabel) {
    // It is no item then, so that a new row goes above it.
    cells.set(last, { ...cells.at(last), flags: Flag.Fixed | Flag.Sentinel });
    return { remark: STAYS_LAST };
  }
  if (last < (row[0] === "" ? 2 : MIN_SUMMED_ROWS) || !isSum(layout, syntax.items)) return undefined;
  return { remark: STAYS_LAST, ties: () => pinningTies(cells.count, (cell) => cell === last, `${STAYS_LAST}.`) };
}

export const TABLES: readonly Convention[] = [
  { example: ["a.csv", "name,amount\nZoe,2\nAda,3\nTotal,5\n"], kinds: ["rows"], meaning: meaningOfTotals },
];
