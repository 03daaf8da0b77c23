import { contains, indexArray, type Span } from "../core/indexes";
import { outerFirst } from "../formats/outline";
import type { List } from "../list/list";
import type { SortSpec } from "../operations/sort-spec";
import type { SourceFile } from "./source-file";

/** What a deep sort applies to the mappings inside, which have no columns or properties of the outer list's. */
export function deeperSpec(spec: SortSpec): SortSpec {
  return { ...spec, key: undefined, thenBy: undefined, header: undefined };
}

/** The tables of a settings file follow one another, and nest only by name. */
export function nestsByName({ info, layout, isPart }: List): boolean {
  return info.kind === "mapping" && layout.syntax.shape === "lines" && !isPart && info.path !== undefined;
}

/** The free mappings in the items of `list`, or of the span `within` it, outer ones first. Function bodies are passed over. */
export async function mappingsInside(file: SourceFile, list: List, within: Span = list.info): Promise<List[]> {
  const { path } = list.info;
  const isTable = nestsByName(list);
  const { lists, opaqueSpans } = await file.outline(isTable ? undefined : within);
  const hiding = opaqueSpans.filter(
    (opaque) => !opaque.isText && contains(within, opaque) && opaque.start > within.start,
  );
  return lists.filter((inner) => {
    const { info } = inner;
    if (info.kind !== "mapping" || !(contains(within, info) || (isTable && info.path?.isBelow(path!)))) return false;
    return !inner.isSameAs(list) && inner.verdict.level === "free" && !hiding.some((opaque) => contains(opaque, info));
  });
}

/** For each of `lists`, how many of the others hold it. */
export function depthsOf(lists: readonly List[]): number[] {
  const depths = new Array<number>(lists.length);
  const open: Span[] = [];
  for (const at of indexArray(0, lists.length).sort((a, b) => outerFirst(lists[a]!.info, lists[b]!.info))) {
    const { info } = lists[at]!;
    while (open.length > 0 && !contains(open.at(-1)!, info)) open.pop();
    depths[at] = open.push(info) - 1;
  }
  return depths;
}
