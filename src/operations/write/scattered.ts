import type { Edit } from "../../text/edits";
import type { CellPlan } from "./cell-plan";

/**
 * An edit for each piece that changes, so that the text between them is left alone and each selection stays on its
 * piece. `onPlace` is told where each cell's entry begins afterwards.
 */
export function writeScattered(plan: CellPlan, onPlace: (cell: number, offset: number) => void): Edit[] {
  const { text, cells } = plan.layout;
  const edits: Edit[] = [];
  for (let slot = 0, shift = 0; slot < cells.count; slot++) {
    const { start, end } = cells.at(slot);
    const piece = plan.isRemoved(slot) ? "" : plan.entry(plan.occupant(slot)).body;
    if (!plan.isRemoved(slot)) onPlace(plan.occupant(slot), start + shift);
    if (piece !== text.slice(start, end)) edits.push({ start, end, text: piece });
    shift += piece.length - (end - start);
  }
  return edits;
}
