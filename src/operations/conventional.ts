import type { Order } from "../core/ordering";
import { List } from "../list/list";
import type { ConventionalOrder } from "../list/meaning";
import type { SortSpec } from "./sort-spec";

/** The order of the list's own tool, if that is what a request asks for. */
export function conventionOf(
  list: List,
  { order, key }: SortSpec,
  defaultOrder?: Order,
): ConventionalOrder | undefined {
  return (order ?? defaultOrder) === "convention" && !key ? list.layout.convention : undefined;
}

/** A list and a spec with the groups that the list's tool would sort on their own, unless the request says otherwise. */
export function inConventionalGroups(list: List, spec: SortSpec, defaultOrder?: Order): { list: List; spec: SortSpec } {
  const convention = conventionOf(list, spec, defaultOrder);
  if (!convention?.sections && !convention?.comments) return { list, spec };
  const grouped = {
    ...spec,
    sections: spec.sections ?? convention.sections,
    comments: spec.comments ?? convention.comments,
  };
  return { list: grouped.comments === spec.comments ? list : list.readAs(grouped), spec: grouped };
}
