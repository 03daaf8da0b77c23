import type { Span } from "../core/indexes";
import type { Runner } from "../core/work";
import type { Aim } from "../document/choice/choice";
import type { CursorWord } from "../engine/actions/listing";
import { ACTIONS } from "../engine/actions/table";
import { targetsAt, type Target } from "../engine/targets";
import { isParsed } from "../formats/format";
import { isObjection } from "../list/meaning";
import { KeptFile } from "../rules/kept-file";
import { unlessRefused } from "../text/refusal";
import { keepingOf } from "./keeping";
import { nearChoiceOf, planAction } from "./plan";

export interface Offer {
  readonly command: "sort" | "dedupe" | "keepSorted";
  readonly target: Target;
  /** Its list is not the one that the cursor means, but the near choice. */
  readonly isNearChoice: boolean;
}

/** Offers are made at every move of the cursor, so only for lists that take no time. */
const MAX_ITEMS = 2000;

/** The commands that would do something at a cursor or a selection. A kept list has quick fixes instead. */
export async function offersAt(model: KeptFile, selection: Span, runner: Runner): Promise<Offer[]> {
  const [meant] = (await unlessRefused(() => targetsAt(model, [selection], { aim: "list" }, "person"))) ?? [];
  const offers: Offer[] = [];
  for (const target of meant ? [meant, await nearChoiceOf(meant)] : []) {
    if (!target || !isWorthOffering(target)) continue;
    const isNearChoice = target !== meant;
    const sorting = await planAction(ACTIONS.sort, [target], {}, runner);
    if (sorting.isChanging) offers.push({ command: "sort", target, isNearChoice });
    if ((await planAction(ACTIONS.dedupe, [target], {}, runner)).isChanging)
      offers.push({ command: "dedupe", target, isNearChoice });
    if (!isNearChoice && !sorting.refusal && (await isKeepable(target)))
      offers.push({ command: "keepSorted", target, isNearChoice });
  }
  return offers;
}

function isWorthOffering({ list, keeper, model }: Target): boolean {
  if (keeper || list.count < 2 || list.count > MAX_ITEMS || isObjection(list.verdict)) return false;
  const { format, isOneList } = model.file.profile;
  const isCode = isOneList === "never" && (isParsed(format) || format.dialect.kind === "code");
  // Other lines of code are a list only to someone who asks.
  return list.info.isParsed || !isCode || list.layout.topic === "imports";
}

async function isKeepable(target: Target): Promise<boolean> {
  return !target.keeper && (await unlessRefused(() => keepingOf(target))) !== undefined;
}

/** What the editor's menu needs to know of the list at the selections. */
export async function wordsAt(model: KeptFile, selections: readonly Span[], runner: Runner): Promise<CursorWord[]> {
  const targetFor = async (aim: Aim): Promise<Target | undefined> =>
    (await unlessRefused(() => targetsAt(model, selections, { aim }, "person")))?.[0];
  const [whole, ofItem] = [await targetFor("list"), await targetFor("item")];
  const target = whole ?? ofItem;
  if (!target) return [];
  const deduping = target.list.count > MAX_ITEMS ? undefined : await planAction(ACTIONS.dedupe, [target], {}, runner);
  const applies: Record<CursorWord, boolean> = {
    list: true,
    movable: !target.keeper || (ofItem !== undefined && !ofItem.keeper),
    keepable: await isKeepable(target),
    ruled: target.keeper?.by === "rule",
    follows: model.following.links.length > 0,
    dedupes: !deduping || deduping.isChanging || deduping.answers.size > 0,
  };
  return (Object.keys(applies) as CursorWord[]).filter((word) => applies[word]);
}
