import type { List } from "../../list/list";
import type { SortChoices } from "../../operations/sort-choices";
import type { SortKey } from "../../operations/sort-key";
import { keyReader } from "../../service/arguments";
import { Refusal } from "../../text/refusal";
import { asLabel, withoutIcons } from "../../workspace/messages";
import type { Call } from "../running/call";
import type { EditorTarget, Snapshot } from "../running/target";
import { askText, pick } from "./ask";

const title = "Sort Key";

/** Asks which part of each item to compare; undefined for all of it. */
export async function askKey(
  call: Call,
  { keys }: SortChoices,
  hasStackedCursors = false,
): Promise<SortKey | "cursors" | undefined> {
  const kinds = [
    ...keys.map(({ title: name, key }) => ({
      label: withoutIcons(asLabel(name)),
      description: key.column === undefined ? "property" : `column ${key.column}`,
      ask: async () => key,
    })),
    ...(hasStackedCursors
      ? [
          {
            label: "The column of the cursors",
            description: "sorts the lines that have one",
            ask: async () => "cursors" as const,
          },
        ]
      : []),
    { label: "The whole item", ask: async () => undefined },
    { label: "A pattern", description: "its first group, or else its match", ask: () => askPattern(call) },
    ...(keys.length > 0
      ? []
      : [{ label: "A column", description: "quoted fields stay whole", ask: () => askColumn(call) }]),
    { label: "From a character on", ask: () => askCharacter(call) },
  ];
  return (await pick(call, kinds, { title })).ask();
}

async function askPattern(call: Call): Promise<SortKey> {
  return {
    regex: await askText(call, { title, prompt: "A regular expression", examine: (regex) => keyReader({ regex }) }),
  };
}

async function askColumn(call: Call): Promise<SortKey> {
  const column = await askNumber(call, "The column: 1 is the first, -1 the last", /^-?[1-9]\d*$/);
  const separator = await askText(call, {
    title,
    prompt: "What divides the columns: \\t for a tab, nothing for white space",
  });
  return separator === "" ? { column } : { column, separator: separator.replaceAll("\\t", "\t") };
}

async function askCharacter(call: Call): Promise<SortKey> {
  return { fromCharacter: (await askNumber(call, "The first character to compare, counted from 1", /^[1-9]\d*$/)) - 1 };
}

async function askNumber(call: Call, prompt: string, form: RegExp): Promise<number> {
  const examine = (text: string): void => {
    if (!form.test(text.trim())) throw new Refusal(`${prompt}.`);
  };
  return Number(await askText(call, { title, prompt, examine }));
}

/** The items that have a cursor, if several do. */
export function stackedCursors(target: EditorTarget): EditorTarget | undefined {
  const { list, picked, snapshot } = target;
  const areCursors = snapshot.selections.length > 1 && snapshot.selections.every(({ start, end }) => start === end);
  return areCursors && picked.length > 1 ? { ...target, list: list.only([picked]) } : undefined;
}

/** For each item, its text from its cursor on. */
export function keysAtCursors(list: List, { selections }: Snapshot): string[] {
  const keys = list.values.toArray();
  for (const cursor of selections) {
    for (const item of list.itemsAt(cursor))
      keys[item] = list.layout.text.slice(cursor.start, list.cell(item).tokenEnd).trim();
  }
  return keys;
}
