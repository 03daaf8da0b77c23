const NUMBER = /^[-+(]?[$€£¥]? ?[-+]?(?:\d[\d.,' \u00a0\u202f]*|[.,]\d+)(?:[eE][-+]?\d+)? ?[%$€£)]?$/;
const DATE =
  /^(?:\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{1,4})?|\d{1,2}[- ]\p{L}{3,9}[- ]\d{2,4}|\p{L}{3,9}\.? \d{1,2},? \d{4}|\d\d?:\d\d(?::\d\d)?)(?:[T ].*\d.*)?$/u;
const MISSING = /^(?:|-|n\/?a|null|none|nan|#n\/a)$/i;

const isMeasure = (cell: string): boolean => cell.length < 60 && (NUMBER.test(cell) || DATE.test(cell));

/** Whether `first` is a header: it is, unless it has numbers or dates wherever the rows below have them. */
export function looksLikeHeader(first: readonly string[], below: readonly (readonly string[])[]): boolean {
  const cells = first.map((cell) => cell.trim());
  // Over a single row, only a name in every cell tells a header.
  if (below.length === 1 && cells.includes("")) return false;
  const measured = overMeasures(cells, below);
  const isData = measured.some(isMeasure) && measured.every((cell) => isMeasure(cell) || MISSING.test(cell));
  return !isData || areYears(measured);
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
    measured.length > 0 &&
    measured.every((cell) => !isMeasure(cell) && !MISSING.test(cell))
  );
}

/** Those of `cells` that stand over numbers or dates. */
function overMeasures(cells: readonly string[], below: readonly (readonly string[])[]): string[] {
  return cells.filter((_, column) => {
    const filled = below.map((row) => row[column]?.trim() ?? "").filter((cell) => !MISSING.test(cell));
    return filled.length > 0 && filled.filter(isMeasure).length >= 0.9 * filled.length;
  });
}

/** Columns that are named `2019`, `2020`, `2021`. */
function areYears(cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    cells.every((cell, at) => /^(?:19|20)\d\d$/.test(cell) && (at === 0 || Number(cell) === Number(cells[at - 1]) + 1))
  );
}
