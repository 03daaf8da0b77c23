import { isLinesToRules, isParsed, type Format } from "../formats/format";
import { asListFile, formatByContent, formatByName, formatOf, isUnknownFormat } from "../formats/registry";
import { readingOf, type Reading } from "../list/layout";
import type { FolderSettings } from "./settings";

/** What a file's name, language and settings say about its lists. */
export interface Profile {
  readonly path: string;
  readonly fileName: string;
  readonly format: Format;
  /** The whole file is one list: `always`, `named` (when addressed, not at the cursor) or `never`. */
  readonly isOneList: "always" | "named" | "never";
  /** Neither its name nor its language tells its format, so its text has a say. */
  readonly isUnknown: boolean;
  /** How its rule reads that list. */
  readonly reading?: Reading;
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

/** Text that comes without a file, and is one item a line. */
export const UNNAMED_LIST: FileFacts = { path: "the text", languageId: "plaintext", isUntitled: true };

export function profileOf(facts: FileFacts, settings: FolderSettings, text = ""): Profile {
  const { path, languageId, isUntitled, isAdded } = facts;
  const fileName = path.slice(path.lastIndexOf("/") + 1);
  const told = formatOf(fileName, languageId);
  const isUnknown = isUnknownFormat(told) && (isUntitled === true || !settings.isListFile(path));
  const format = (isUnknown ? formatByContent(text) : undefined) ?? told;
  const rule = settings.rulesFor(facts).findLast(({ list }) => list === undefined || list === fileName);
  // A `.txt` file that the user has set to JSON is JSON.
  const isLines = isLinesToRules(format);
  const isRetyped = !isLines && formatByName(fileName) === undefined;
  const isListFile = isUntitled
    ? languageId === "plaintext" && !isParsed(format)
    : settings.isListFile(path) && !isRetyped;
  if (isListFile || (rule && isLines)) {
    return {
      path,
      fileName,
      isUnknown,
      format: asListFile(format),
      isOneList: "always",
      reading: readingOf(rule?.spec),
    };
  }

  const mayBeLines = !isParsed(format) || format.meansLines !== undefined;
  return { path, fileName, isUnknown, format, isOneList: isAdded && mayBeLines ? "named" : "never" };
}
