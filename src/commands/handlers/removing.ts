import { indexRange } from "../../core/indexes";
import { NOT_FOUND } from "../../core/string-store";
import { runInSlices } from "../../core/work";
import { flag, oneOf, text, wholeNumber } from "../../operations/checks";
import * as duplicates from "../../operations/duplicates";
import * as removal from "../../operations/remove";
import { counted, grouped, quoted, Refusal } from "../../text/refusal";
import { askText } from "../prompts/ask";
import { pickItem } from "../prompts/item-picker";
import { apply, removed } from "../running/apply";
import { command, type Call } from "../running/call";
import { soleTargetOf, targetsOf, type Target } from "../running/target";

export const REMOVED = removed("item", "Nothing to remove");

export const removeAt = command({ index: wholeNumber(0), count: wholeNumber(0) }, async (call, { index, count }) => {
  if (index !== undefined)
    return apply(call, await targetsOf(call), ({ list }) => removal.removeAt(list, index, count ?? 1), REMOVED);
  const targets = (await targetsOf(call)).filter(({ picked }) => picked.length > 0);
  if (targets.length === 0) throw new Refusal('There is no item here. Put the cursor on one, or give an "index".');
  return apply(
    call,
    targets,
    ({ list, picked }) =>
      count === undefined ? removal.removeItems(picked) : removal.removeAt(list, picked[0]!, count),
    REMOVED,
  );
});

export const remove = command({ value: text }, async (call, { value }) => {
  const target = await soleTargetOf(call);
  const { list, keeper, snapshot } = target;
  const index =
    value === undefined
      ? (await pickItem(call, [{ uri: snapshot.document.uri, list }], { title: "Remove Item" })).hit!.index
      : (keeper?.find(value) ?? list.values.index(value));
  if (index === NOT_FOUND) throw new Refusal(`${quoted(value!)} is not in the list.`);
  return apply(call, [target], () => removal.removeItems([index]), REMOVED);
});

export const clear = command({}, async (call) =>
  apply(
    call,
    await targetsOf(call),
    ({ list }) => removal.removeItems(indexRange(0, list.count)),
    removed("item", "Already empty"),
  ),
);

export const dedupe = command(
  { ignoreCase: flag, keep: oneOf(["first", "last"]), adjacent: flag },
  async (call, args) =>
    apply(
      call,
      await targetsOf(call),
      ({ list }) => duplicates.dedupe(list, args),
      removed("duplicate", "No duplicates"),
    ),
);

export const keepDuplicates = command({ ignoreCase: flag }, async (call, args) =>
  apply(call, await targetsOf(call), ({ list }) => duplicates.keepDuplicates(list, args), REMOVED),
);

export const keepUnique = command({ ignoreCase: flag }, async (call, args) =>
  apply(call, await targetsOf(call), ({ list }) => duplicates.keepUnique(list, args), removed("item", "No duplicates")),
);

export const filter = command({ text, regex: text, invert: flag, ignoreCase: flag }, async (call, args) => {
  if (args.text !== undefined && args.regex !== undefined) throw new Refusal('Give "text" or "regex", not both.');
  const targets = await targetsOf(call);
  const keeps = await removal.compileFilter(
    (args.text ?? args.regex) === undefined ? await askFilter(call, targets, args) : args,
  );
  return apply(call, targets, ({ list }) => removal.filter(list, keeps), removed("item", "Every item matches"));
});

/** `text`, `/pattern/` or `/pattern/i`, after a `!` to invert. A backslash first makes the rest text. */
function parseFilter(typed: string, given: removal.Filter): removal.Filter {
  if (/^\\[!/\\]/.test(typed)) return { ...given, text: typed.slice(1) };
  const invert = typed.startsWith("!") !== (given.invert ?? false);
  const rest = typed.replace(/^!/, "");
  const [, regex, flags] = /^\/(.+)\/(i?)$/.exec(rest) ?? [];
  return regex === undefined
    ? { ...given, invert, text: rest }
    : { invert, regex, ignoreCase: given.ignoreCase || flags === "i" };
}

async function askFilter(call: Call, targets: readonly Target[], given: removal.Filter): Promise<removal.Filter> {
  const total = targets.reduce((sum, { list }) => sum + list.count, 0);
  let latest = "";
  const examine = async (typed: string): Promise<string> => {
    latest = typed;
    const keeps = await removal.compileFilter(parseFilter(typed, given));
    const checkpoint = (): void => {
      if (typed !== latest) throw new Refusal("Counting…");
    };
    let going = 0;
    for (const { list } of targets) going += (await runInSlices(removal.filter(list, keeps), checkpoint)).count!;
    return `Keeps ${counted(total - going, "item")} of ${grouped(total)}`;
  };
  const prompt =
    "Keep the items that hold this text. /pattern/ or /pattern/i is a regular expression; a leading ! inverts.";
  return parseFilter(await askText(call, { title: "Filter", prompt, examine }), given);
}
