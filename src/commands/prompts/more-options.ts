import { joinText, splitText } from "../../core/split-join";
import type { SortChoices } from "../../operations/sort-choices";
import type { SortKey } from "../../operations/sort-key";
import type { SortSpec, TieBreak } from "../../operations/sort-spec";
import { ORDER_TITLES } from "../../service/arguments";
import type { Call } from "../running/call";
import { askText, pick } from "./ask";
import { askKey } from "./sort-key-prompt";

const title = "More Options";

/** Asks for one of the rarer arguments of `sort`, and returns `given` with it. */
export async function askMoreOptions(call: Call, offered: SortChoices, given: SortSpec): Promise<SortSpec> {
  const values = (name: "first" | "last" | "ignorePrefixes", prompt: string) => async (): Promise<SortSpec> => {
    const typed = await askText(call, {
      title,
      prompt: `${prompt}, with commas between them`,
      value: joinText(given[name] ?? [], ","),
    });
    // A prefix may end in a space.
    const all = splitText(typed, ",")
      .toArray()
      .map((value) => (name === "ignorePrefixes" ? value.trimStart() : value.trim()));
    return { [name]: all.some(Boolean) ? all.filter(Boolean) : undefined };
  };
  // A pattern may hold a comma, and seldom holds a space.
  const askGroups = async (): Promise<SortSpec> => {
    const prompt = "A pattern for each group, with spaces between them. ... is the place of all others";
    const groups = (await askText(call, { title, prompt, value: given.groups?.join(" ") ?? "" })).match(/\S+/g);
    return { groups: groups ?? undefined };
  };
  const setting = (label: string, spec: SortSpec): { label: string; ask: () => Promise<SortSpec> } => ({
    label,
    ask: async () => spec,
  });
  const options = [
    { label: "Then by…", ask: async () => ({ thenBy: [...(given.thenBy ?? []), await askTieBreak(call, offered)] }) },
    { label: "Put first…", ask: values("first", "The values that go first") },
    { label: "Put last…", ask: values("last", "The values that go last") },
    { label: "Group by patterns…", ask: askGroups },
    { label: "Ignore prefixes…", ask: values("ignorePrefixes", "The prefixes to leave out") },
    ...(offered.hasComments
      ? [
          setting("Comments are headings", { comments: "headings" }),
          setting("Comments move with their items", { comments: "travel" }),
        ]
      : []),
    ...(offered.hasHeaderChoice
      ? [setting("The first row is a header", { header: true }), setting("There is no header", { header: false })]
      : []),
  ];
  return { ...given, ...(await (await pick(call, options, { title })).ask()) };
}

async function askTieBreak(call: Call, offered: SortChoices): Promise<TieBreak> {
  const key = (await askKey(call, offered)) as SortKey | undefined;
  const orders = [false, true].flatMap((descending) =>
    offered.orders.map((order) => ({
      order,
      descending,
      label: ORDER_TITLES[order] + (descending ? ", descending" : ""),
    })),
  );
  const { order, descending } = await pick(call, orders, { title: "Then By" });
  return { key, order, descending };
}
