import { isParsed, type Format } from "../formats/format";
import { asListFile, formatByName, formatOf } from "../formats/registry";
import type { FolderSettings } from "./settings";

/** What a file's name, language and settings say about its lists. */
export interface Profile {
  readonly fileName: string;
  readonly format: Format;
  /** The whole file is one list: `always`, `named` (when addressed, not at the cursor) or `never`. */
  readonly isOneList: "always" | "named" | "never";
  /** In that list, deeper-indented lines go with the line above. */
  readonly group?: boolean;
}

/** What a front end knows of a file besides its text. */
export interface FileFacts {
  /** From the folder that the settings belong to, with `/` between its parts. */
  readonly path: string;
  readonly languageId?: string;
  /** It was never saved, so no glob matches it. */
  readonly isUntitled?: boolean;
  /** The user has added it to the view. */
  readonly isAdded?: boolean;
}

export function profileOf(facts: FileFacts, settings: FolderSettings): Profile {
  const { path, languageId, isUntitled, isAdded } = facts;
  const fileName = path.slice(path.lastIndexOf("/") + 1);
  const format = formatOf(fileName, languageId);
  const rule = settings.rulesFor(facts).findLast(({ list }) => list === undefined || list === fileName);
  // A `.txt` file that the user has set to JSON is JSON.
  const isRetyped = isParsed(format) && formatByName(fileName) === undefined;
  const isListFile = isUntitled
    ? languageId === "plaintext" && !isParsed(format)
    : settings.isListFile(path) && !isRetyped;
  if (isListFile || (rule && !isParsed(format))) {
    return { fileName, format: asListFile(format), isOneList: "always", group: rule?.spec.group };
  }
  return { fileName, format, isOneList: isAdded && !isParsed(format) ? "named" : "never" };
}
