import type { Convention } from "../conventions/convention";
import { type Format } from "../formats/format";
import { type Reading } from "../list/layout";

/** What a file's name, language and settings say about its lists. */
export interface Profile {
  readonly path: string;
  readonly fileName: string;
  readonly format: Format;
  /** The whole file is one list: `always`, `named` (when addressed, not at the cursor) or `never`. */
  readonly isOneList: "always" | "named" | "never";
  /** Neither its name nor its language tells its format, so its text has a say. */
  readonly isUnknown: boolean;
  /** Those that fit its path and its format. */
  conventions(): readonly Convention[];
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
