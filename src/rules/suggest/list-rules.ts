import { groupBy } from "../../core/groups";
import type { Order } from "../../core/ordering";
import { compileGlob, globOf } from "../globs";
import type { WrittenRule } from "../rules";
import type { OrderedList } from "./lists";
import { passedOverAs } from "./passed-over";

export interface ListProposal {
  readonly rule: WrittenRule;
  readonly fileCount: number;
  readonly itemCount: number;
  /** The files that its glob matches but that are not in order. `rule` leaves them out, and `wholeRule` takes them in. */
  readonly strays: readonly string[];
  readonly wholeRule: WrittenRule;
}

/** Up to this many files are named one by one. For more, a glob may leave out the few that stray. */
const MAX_NAMED_FILES = 8;

const oneOrAll = <T>(values: readonly T[]): T | readonly T[] => (values.length === 1 ? values[0]! : values);

/**
 * Few rules for `lists`. Lists of one name in several files share a rule, and so do the lists of one file. A glob is
 * written only where, among `allPaths`, the rule then means just the files that have the list in order.
 */
export function proposeListRules(lists: readonly OrderedList[], allPaths: readonly string[]): ListProposal[] {
  const groups = [...groupBy(lists, ({ name, path }) => JSON.stringify([name, extensionOf(path)])).values()]
    .flatMap(bySharedOrder)
    .map(({ order, members }) => ({
      order,
      members,
      ...globsFor(
        members.map(({ path }) => path),
        allPaths,
      ),
    }));
  // A whole file has no name to stand beside others.
  const shared = groupBy(groups, ({ order, files, members }) =>
    JSON.stringify([order, files, members[0]!.name === undefined]),
  );
  return Array.from(shared.values(), (alike) => {
    const { order, files, strays, members } = alike[0]!;
    const names = alike.flatMap((group) => group.members[0]!.name ?? []);
    const ruleFor = (globs: readonly string[]): WrittenRule => ({
      files: oneOrAll(globs),
      ...(names.length > 0 && { list: oneOrAll(names) }),
      order,
      ...(order === "locale" && { locale: "en" }),
    });
    const [passedOver, ownStrays] = [strays.filter(passedOverAs), strays.filter((path) => !passedOverAs(path))];
    const without = (paths: readonly string[]): string[] => [...files, ...paths.map((path) => `!${globOf(path)}`)];
    return {
      rule: ruleFor(without(strays)),
      wholeRule: ruleFor(without(passedOver)),
      strays: ownStrays,
      fileCount: members.length + ownStrays.length,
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

/** Globs that match all of `paths`, and the other files that those match. */
function globsFor(paths: readonly string[], allPaths: readonly string[]): { files: string[]; strays: string[] } {
  const wanted = new Set(paths);
  const left = new Set(paths);
  const files: string[] = [];
  const strays = new Set<string>();
  const tried = new Set<string>();
  for (const path of paths) {
    if (!left.has(path)) continue;
    const candidates = (paths.length > 1 ? widerGlobs(path) : [])
      .filter((glob) => !tried.has(glob))
      .map((glob) => {
        tried.add(glob);
        const matched = allPaths.filter(compileGlob(glob));
        return {
          glob,
          own: matched.filter((other) => wanted.has(other)),
          others: matched.filter((other) => !wanted.has(other)),
        };
      });
    const best =
      candidates.find(({ own, others }) => own.length > 1 && others.length === 0) ??
      candidates.find(({ own, others }) => own.length > Math.max(MAX_NAMED_FILES, others.length));
    files.push(best?.glob ?? globOf(path));
    for (const covered of best?.own ?? [path]) left.delete(covered);
    for (const other of best?.others ?? []) strays.add(other);
  }
  return { files, strays: [...strays] };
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
