import { textFormat, type Format } from "../format";
import { PLAIN, type Dialect } from "./dialects";

const SETTINGS: Dialect = { ...PLAIN, hashNeedsSpace: false };

export const PLAIN_TEXT = textFormat("plaintext log", undefined, PLAIN);

/** The files whose lines are no code. */
export const LINE_FORMATS: readonly Format[] = [
  PLAIN_TEXT,
  textFormat("ignore", /^\.[\w.-]*ignore$/, { kind: "ignore", lineComments: ["#"], quotings: [] }),
  textFormat("pip-requirements", /^(?:requirements|constraints)[\w.-]*\.(?:txt|in)$/, SETTINGS),
  textFormat("codeowners gitattributes", /^codeowners$|^\.gitattributes$/, SETTINGS),
  textFormat("properties dotenv", undefined, SETTINGS),
  textFormat("ini", undefined, { ...SETTINGS, lineComments: [";", "#"] }),
  textFormat("csv tsv", /\.[ct]sv$/, { ...PLAIN, lineComments: [] }),
];
