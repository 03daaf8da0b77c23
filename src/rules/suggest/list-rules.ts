import { groupBy } from "../../core/groups";
import type { Order } from "../../core/ordering";
import { compileGlob, globOf } from "../globs";
import type { WrittenRule } from "../rules";
import type { OrderedList } from "./lists";

export interface ListProposal {
  readonly rule: WrittenRule;
  readonly fileCount: number;
  readonly itemCount: number;
}

/** Files that no glob says are named one by one, up to this many in a rule. */
const MAX_NAMED_FILES = 8;

const oneOrAll = <T>(values: readonly T[]): T | readonly T[] => (values.length === 1 ? values[0]! : values);

/**
 * Few rules for `lists`. Lists of one name in several files share a rule, and so do the lists of one file. A glob is
 * written only where, among `allPaths`, it matches just the files that have the list in order.
 */
export function proposeListRules(lists: readonly OrderedList[], allPaths: readonly string[]): ListProposal[] {
  const groups = [...groupBy(lists, ({ name, path }) => JSON.stringify([name, extensionOf(path)])).values()]
    .flatMap(bySharedOrder)
    .map(({ order, members }) => ({
      order,
      members,
      files: globsFor(
        members.map(({ path }) => path),
        allPaths,
      ),
    }));
  // A whole file has no name to stand beside others.
  const shared = groupBy(groups, ({ order, files, members }) =>
    JSON.stringify([order, files, members[0]!.name === undefined]),
  );
  return Array.from(shared.values(), (alike) => {
    const { order, files, members } = alike[0]!;
    const names = alike.flatMap((group) => group.members[0]!.name ?? []);
    return {
      rule: {
        files: oneOrAll(files),
        ...(names.length > 0 && { list: oneOrAll(names) }),
        order,
        ...(order === "locale" && { locale: "en" }),
      },
      fileCount: members.length,
      itemCount: alike.flatMap((group) => group.members).reduce((sum, { count }) => sum + count, 0),
    };
  });
}

const extensionOf = (path: string): string => /\.[^./]*$/.exec(path)?.[0] ?? "";

/** Groups of lists, each with an order that all its members follow. The largest is taken first. */
function bySharedOrder(lists: readonly OrderedList[]): { order: Order; members: OrderedList[] }[] {
  if (lists.length === 0) return [];
  const following = (order: Order): OrderedList[] => lists.filter(({ orders }) => orders.includes(order));
  const [order] = [...new Set(lists.flatMap(({ orders }) => orders))].sort(
    (a, b) => following(b).length - following(a).length,
  );
  const rest = lists.filter(({ orders }) => !orders.includes(order!));
  return [{ order: order!, members: following(order!) }, ...bySharedOrder(rest)];
}

function globsFor(paths: readonly string[], allPaths: readonly string[]): string[] {
  const wanted = new Set(paths);
  const left = new Set(paths);
  const globs: string[] = [];
  const tried = new Set<string>();
  for (const path of paths) {
    if (!left.has(path)) continue;
    const matched = (paths.length > 1 ? widerGlobs(path) : [])
      .filter((glob) => !tried.has(glob))
      .map((glob) => {
        tried.add(glob);
        return { glob, paths: allPaths.filter(compileGlob(glob)) };
      })
      .find((each) => each.paths.length > 1 && each.paths.every((other) => wanted.has(other)));
    globs.push(matched?.glob ?? globOf(path));
    for (const covered of matched?.paths ?? [path]) left.delete(covered);
    if (globs.length === MAX_NAMED_FILES) break;
  }
  return globs;
}

/** The same name in any folder, or in the folders beside its own, and the files of its type beside it. */
function widerGlobs(path: string): string[] {
  const folders = path.split("/").map(globOf);
  const fileName = folders.pop()!;
  const extension = globOf(extensionOf(path));
  return [
    `**/${fileName}`,
    ...(folders.length > 0 ? [[...folders.slice(0, -1), "*", fileName].join("/")] : []),
    ...(folders.length > 0 && extension !== "" ? [[...folders, `*${extension}`].join("/")] : []),
  ];
}
