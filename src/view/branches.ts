import { groupBy } from "../core/groups";
import type { ListReference } from "../document/reference";
import type { List } from "../list/list";
import { keyOfReference } from "../service/actions";

/** A list that the sidebar shows, and what finds it again. */
export interface ShownList {
  readonly reference: ListReference;
  readonly list: List;
}

/** A step in the paths of a file's lists. A row of steps that does not fork is one branch, as `tool › black`. */
export interface Branch {
  /** All the steps down to it, which tell it from any other. */
  readonly id: string;
  readonly label: string;
  /** The list whose path ends here. */
  readonly own?: ShownList;
  readonly branches: readonly Branch[];
  /** The keys of the references to its own list and to those below. */
  readonly listKeys: readonly string[];
}

interface Stepped {
  readonly shown: ShownList;
  readonly steps: readonly string[];
}

/** The lists of a file, nested by their paths, in the order given. */
export function branchesOf(lists: readonly ShownList[]): Branch[] {
  return branchesBelow(
    lists.map((shown) => ({ shown, steps: stepsOf(shown) })),
    0,
  );
}

function stepsOf({ list, reference: { name } }: ShownList): string[] {
  if (name === undefined) return [`(${list.layout.topic ?? "list"} at the cursor)`];
  if (!name.startsWith("/")) return [name || "(top level)"];
  return name
    .slice(1)
    .split("/")
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function branchesBelow(lists: readonly Stepped[], depth: number): Branch[] {
  return Array.from(groupBy(lists, ({ steps }) => steps[depth]).values(), (group) => {
    const { steps } = group[0]!;
    let end = depth + 1;
    while (group.every((each) => each.steps.length > end && each.steps[end] === steps[end])) end++;
    return {
      id: JSON.stringify(steps.slice(0, end)),
      label: steps.slice(depth, end).join(" › "),
      own: group.find((each) => each.steps.length === end)?.shown,
      branches: branchesBelow(
        group.filter((each) => each.steps.length > end),
        end,
      ),
      listKeys: group.map(({ shown }) => keyOfReference(shown.reference)),
    };
  });
}

export function findBranch(branches: readonly Branch[], id: string): Branch | undefined {
  const start = (own: string): string => `${own.slice(0, -1)},`;
  const holder = branches.find((branch) => branch.id === id || id.startsWith(start(branch.id)));
  return holder && (holder.id === id ? holder : findBranch(holder.branches, id));
}
