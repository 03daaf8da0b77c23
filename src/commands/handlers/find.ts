import { NOT_FOUND } from "../../core/string-store";
import { FIND, findIn } from "../../service/actions";
import { quoted, Refusal } from "../../text/refusal";
import { changedRefusal } from "../../workspace/guards";
import { showStatus } from "../../workspace/messages";
import { pickItem, type SearchedList } from "../prompts/item-picker";
import { filesWithLists, shownLists } from "../prompts/list-picker";
import { Address } from "../running/address";
import { command, type Call, type Result } from "../running/call";
import { reveal } from "../running/reveal";
import { addressedTargets, soleTargetOf, type EditorTarget } from "../running/target";

export const find = command(FIND.checks, async (call, { value, ...options }) => {
  if (value === undefined) return findByPicker(call);
  const target = await soleTargetOf(call);
  const index = findIn(target, value, options);
  if (index !== NOT_FOUND) return show(target, index);
  showStatus(`${quoted(value)} is not in the list`);
  return { changed: false, index };
});

async function findByPicker(call: Call): Promise<Result> {
  const here = await soleTargetOf(call).catch((error: unknown) => {
    // With no list at hand, the search begins with the whole workspace.
    if (error instanceof Refusal && !call.uri && call.list === undefined) return undefined;
    throw error;
  });
  let value = "";
  if (here) {
    const { document, version } = here.snapshot;
    const { hit, typed } = await pickItem(call, [{ uri: document.uri, list: here.list }], {
      title: "Find Item",
      offersEverywhere: true,
    });
    if (hit && document.version !== version) throw changedRefusal(document);
    if (hit) return show(here, hit.index);
    value = typed;
  }
  const { uri, list, index } = (
    await pickItem(call, await everyList(call), { title: "Find Item in Every List", value })
  ).hit!;
  const [target] = await addressedTargets(
    call,
    [new Address(uri, { name: list.info.name, start: list.info.start }, { index, value: list.values.item(index) })],
    {},
  );
  return show(target!, index);
}

async function everyList({ services, task }: Call): Promise<SearchedList[]> {
  const lists: SearchedList[] = [];
  for (const uri of await task.wait(filesWithLists(services))) {
    for (const list of await task.wait(shownLists(services, uri))) lists.push({ uri, list });
  }
  return lists;
}

async function show({ snapshot, list }: EditorTarget, index: number): Promise<Result> {
  await reveal(snapshot.document, list, index, false);
  showStatus(`Item ${index + 1} of ${list.count}`);
  return { changed: false, index };
}
