import { List } from "../list/list";
import { mapOffset, type Edit } from "../text/edits";
import { chooseLists } from "./choice/choose";
import { SourceFile } from "./source-file";

/** What finds a list again: in the same version of its file, or after a change. */
export interface ListReference {
  /** What rules and requests call it. Absent for a list that only its place tells from the others. */
  readonly name?: string;
  readonly start: number;
}

/** The reference to a list that a cursor found. Its own name may lack the `#2` that it has among all the file's lists. */
export async function referenceTo(file: SourceFile, list: List): Promise<ListReference> {
  const isPlaced = !list.info.isParsed && list.count > 0;
  return { name: await file.nameOf(list), start: isPlaced ? list.cell(0).body : list.info.start };
}

/** The same reference, in the text after some edits. What is written at the list's very start is taken to be its own. */
export function afterEdits(reference: ListReference, edits: readonly Edit[]): ListReference {
  return { ...reference, start: mapOffset(edits, reference.start, "start") };
}

/** A text that is equal for references to one list of one version. */
export function keyOfReference({ name, start }: ListReference): string {
  return JSON.stringify(name ?? start);
}

/** The list without a name that begins at a place, or that a cursor there means. */
export async function unnamedListAt(file: SourceFile, start: number): Promise<List> {
  const place = { start, end: start };
  const parsed = (await file.outline(place)).lists.find(({ info }) => info.start === start && info.name === undefined);
  return parsed ?? (await chooseLists(file, [place], { aim: "item" }))[0]!.list;
}
