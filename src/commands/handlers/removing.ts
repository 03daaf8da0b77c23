import { runInSlices } from "../../core/work";
import type { Filter } from "../../operations/remove";
import { compileFilter, FILTER, filter, REMOVE, removeAt, REMOVED } from "../../service/actions";
import { counted, grouped, Refusal } from "../../text/refusal";
import { askText } from "../prompts/ask";
import { pickItem } from "../prompts/item-picker";
import { actionCommand, runAction, runJob } from "../running/apply";
import { command, type Call } from "../running/call";
import { soleTargetOf, type EditorTarget } from "../running/target";

export const removeCommand = command(REMOVE.checks, async (call, args) => {
  if (args.value !== undefined || args.values) return runAction(call, REMOVE, args);
  const target = await soleTargetOf(call);
  const { list, snapshot } = target;
  const { hit } = await pickItem(call, [{ uri: snapshot.document.uri, list }], { title: "Remove Item" });
  return runJob(call, { targets: [target], operation: () => removeAt(list, hit!.index, 1) }, { wording: REMOVED });
});

export const filterCommand = actionCommand(FILTER, async (call, targets, args) =>
  (args.text ?? args.regex) === undefined ? askFilter(call, targets, args) : args,
);

/** `text`, `/pattern/` or `/pattern/i`, after a `!` to invert. A backslash first makes the rest text. */
function parseFilter(typed: string, given: Filter): Filter {
  if (/^\\[!/\\]/.test(typed)) return { ...given, text: typed.slice(1) };
  const invert = typed.startsWith("!") !== (given.invert ?? false);
  const rest = typed.replace(/^!/, "");
  const [, regex, flags] = /^\/(.+)\/(i?)$/.exec(rest) ?? [];
  return regex === undefined
    ? { ...given, invert, text: rest }
    : { invert, regex, ignoreCase: given.ignoreCase || flags === "i" };
}

async function askFilter(call: Call, targets: readonly EditorTarget[], given: Filter): Promise<Filter> {
  const total = targets.reduce((sum, { list }) => sum + list.count, 0);
  let latest = "";
  const examine = async (typed: string): Promise<string> => {
    latest = typed;
    const keeps = await compileFilter(parseFilter(typed, given));
    const checkpoint = (): void => {
      if (typed !== latest) throw new Refusal("Counting…");
    };
    let going = 0;
    for (const { list } of targets) going += (await runInSlices(filter(list, keeps), checkpoint)).count!;
    return `Keeps ${counted(total - going, "item")} of ${grouped(total)}`;
  };
  const prompt =
    "Keep the items that hold this text. /pattern/ or /pattern/i is a regular expression; a leading ! inverts.";
  return parseFilter(await askText(call, { title: "Filter", prompt, examine }), given);
}
