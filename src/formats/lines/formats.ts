import { textFormat, type Format } from "../format";
import { PLAIN, type Dialect } from "./dialects";

export const SETTINGS: Dialect = { ...PLAIN, hashNeedsSpace: false, hasUnderlines: false };
const PATTERNS: Dialect = { kind: "ignore", lineComments: ["#"], quotings: [] };

export const PLAIN_TEXT = textFormat("plaintext log", undefined, PLAIN);

/** The files whose lines are no code. */
export const LINE_FORMATS: readonly Format[] = [
  PLAIN_TEXT,
  textFormat("ignore", /^\.(?!hgignore$)[\w.-]*ignore$/, PATTERNS),
  textFormat("hgignore ignore", /^\.hgignore$/, { ...PATTERNS, staysPut: /^syntax:/ }),
  textFormat("robots-txt", /^robots\.txt$/, { ...SETTINGS, staysPut: /^user-agent\s*:/i }),
  textFormat("hunspell", /\.dic$/, { ...PLAIN, isCounted: true }),
  textFormat("pip-requirements", /^(?:[\w.]+[-_.])?(?:requirements|constraints)[\w.-]*\.(?:txt|in)$/, {
    ...SETTINGS,
    staysPut: /^--?[a-z]/,
    continues: true,
    hasHangingComments: true,
  }),
];
