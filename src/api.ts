import type * as vscode from "vscode";
import { uri as uriCheck } from "./commands/running/call";
import { ArrayString } from "./core/array-string";
import { comparator } from "./core/ordering";
import { SortedArrayString } from "./core/sorted-array-string";
import { joinText, splitText } from "./core/split-join";
import { NOT_FOUND } from "./core/string-store";
import type { Models } from "./workspace/models";

export interface ListContents {
  name: string;
  keptSorted: boolean;
  items: string[];
}

/** What other extensions get. */
export interface Api {
  readonly ArrayString: typeof ArrayString;
  readonly SortedArrayString: typeof SortedArrayString;
  readonly NOT_FOUND: typeof NOT_FOUND;
  readonly comparator: typeof comparator;
  readonly split: typeof splitText;
  readonly join: typeof joinText;
  /** The lists of strings in a file, unsaved changes included. The arrays are copies. */
  getLists(uri: vscode.Uri | string): Promise<ListContents[]>;
}

export function createApi(models: Models): Api {
  const getLists = async (uri: vscode.Uri | string): Promise<ListContents[]> => {
    const model = await models.read(uriCheck(uri, "uri"));
    const kept = new Set((await model.kept()).keepers.map(({ name }) => name));
    return (await model.listedLists()).map((list) => ({
      name: list.info.name!,
      keptSorted: kept.has(list.info.name),
      items: list.values.toArray(),
    }));
  };
  return { ArrayString, SortedArrayString, NOT_FOUND, comparator, split: splitText, join: joinText, getLists };
}
