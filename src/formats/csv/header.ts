import { amountOf, isPlaceholder } from "../../list/written-numbers";

const DATE =
  /^(?:\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{1,4})?|\d{1,2}[- ]\p{L}{3,9}[- ]\d{2,4}|\p{L}{3,9}\.? \d{1,2},? \d{4}|\d\d?:\d\d(?::\d\d)?)(?:[T ].*\d.*)?$/u;
const YEAR = /^(?:19|20)\d\d$/;

/** What a cell is, where that can be told: a date, or a number and its unit. */
function shapeOf(cell: string): string | undefined {
  if (cell.length < 60 && DATE.test(cell) && !/^\d+\.\d+$/.test(cell)) return "date";
  const amount = amountOf(cell);
  return amount && !/\p{L}{4}/u.test(amount.unit) ? `number ${amount.unit}` : undefined;
}

const isMeasure = (cell: string): boolean => shapeOf(cell) !== undefined;

/** Whether `first` is a header: it is, unless it has the shape of each column that holds numbers or dates. */
export function looksLikeHeader(first: readonly string[], below: readonly (readonly string[])[]): boolean {
  const cells = first.map((cell) => cell.trim());
  // Over a single row, only a name in every cell tells a header.
  if (below.length === 1 && cells.includes("")) return false;
  const measured = overMeasures(cells, below);
  const isData =
    measured.some(({ cell }) => isMeasure(cell)) &&
    measured.every(({ cell, values }) => isPlaceholder(cell) || fits(cell, values));
  return !isData || areYears(measured.map(({ cell }) => cell));
}

const USUAL_NAME =
  /^(?:(?:\w+[ _])?(?:name|id|date|type)|key|value|title|description|e-?mail|city|country|status|code)$/i;

/** Whether something shows `row` to be a header: a usual name, or a cell that is unlike all those below it. */
export function standsOut(row: readonly string[], below: readonly (readonly string[])[]): boolean {
  const looksOf = (cell = ""): string => shapeOf(cell.trim()) ?? (/^\s*\p{Lu}/u.test(cell) ? "capital" : "small");
  return row.some(
    (cell, column) =>
      USUAL_NAME.test(cell.trim()) ||
      (below.length > 1 && below.every((other) => looksOf(other[column]) !== looksOf(cell))) ||
      (!isMeasure(cell) && isMeasure(below[0]![column] ?? "")),
  );
}

/** Whether a cell could be one more of `values`. A year above values that are no years is a name. */
function fits(cell: string, values: readonly string[]): boolean {
  if (YEAR.test(cell))
    return values.some((value) => /^[12]\d{3}$/.test(value) && Math.abs(Number(value) - Number(cell)) < 500);
  const shape = shapeOf(cell);
  const hasOwnUnits = new Set(values.map(shapeOf)).size > 1 && shape?.startsWith("number");
  return shape !== undefined && (hasOwnUnits || cell === "0" || values.some((value) => shapeOf(value) === shape));
}

/** Whether `second` goes on with the header `first`: as names under merged titles, or as units under names. */
export function continuesHeader(
  first: readonly string[],
  second: readonly string[],
  below: readonly (readonly string[])[],
): boolean {
  const cells = second.map((cell) => cell.trim());
  const measured = overMeasures(cells, below);
  const hasGaps = first.slice(1).some((cell) => cell.trim() === "") || cells[0] === "";
  return (
    hasGaps &&
    below.length > 1 &&
    measured.some(({ cell }) => !isPlaceholder(cell)) &&
    measured.every(({ cell }) => !isMeasure(cell))
  );
}

/** Those of `cells` that stand over numbers or dates, each with these. */
function overMeasures(
  cells: readonly string[],
  below: readonly (readonly string[])[],
): { cell: string; values: string[] }[] {
  return cells
    .map((cell, column) => ({
      cell,
      values: below.map((row) => row[column]?.trim() ?? "").filter((value) => !isPlaceholder(value)),
    }))
    .filter(({ values }) => values.length > 0 && values.filter(isMeasure).length >= 0.9 * values.length);
}

/** Columns that are named `2019`, `2020`, `2021`. */
function areYears(cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    cells.every((cell, at) => YEAR.test(cell) && (at === 0 || Number(cell) === Number(cells[at - 1]) + 1))
  );
}
