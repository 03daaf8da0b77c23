import { groupBy } from "../../core/groups";
import type { Versions } from "../versions";
import { allParts, isUnreleased, keyOf, type Part } from "./outline";

/** Whether the result reads back as the intended tree, and has each entry as often as the two changes make it. */
export function isSound(read: Part, intended: Part, versions: Required<Versions<Part>>): boolean {
  const shapeOf = (root: Part): string =>
    Array.from(allParts(root), ({ part, above }) => `${above.length} ${keyOf(part)}`).join("\n");
  const countsIn = (root: Part): Map<string, Part[]> =>
    groupBy(
      Array.from(allParts(root), ({ part }) => part).filter(
        ({ kind, parts }) => kind !== "heading" && parts.length === 0,
      ),
      keyOf,
    );
  const counts = [read, versions.base, versions.ours, versions.theirs].map(countsIn);
  const isRight = (key: string): boolean => {
    const [held, old, own, other] = counts.map((each) => each.get(key)?.length ?? 0) as [
      number,
      number,
      number,
      number,
    ];
    return held === (own === other ? own : Math.max(0, own + other - old));
  };
  const isUntidier = [openSectionsIn, deniedEntriesIn].some(
    (countIn) => countIn(read) > Math.max(countIn(versions.ours), countIn(versions.theirs)),
  );
  return !isUntidier && shapeOf(read) === shapeOf(intended) && counts.every((each) => [...each.keys()].every(isRight));
}

/** Two of them, one from each side, are one section under two names. */
const openSectionsIn = (root: Part): number => [...allParts(root)].filter(({ part }) => isUnreleased(part)).length;

/** How many sections say that they have nothing, and have something. */
function deniedEntriesIn(root: Part): number {
  const isDenial = ({ text }: Part): boolean =>
    /^\W*(?:none|nothing|n\/a|no (?:\w+ )?changes)(?: yet)?\W*$/i.test(text);
  return [...allParts(root)].filter(({ part: { parts } }) => parts.length > 1 && parts.some(isDenial)).length;
}
