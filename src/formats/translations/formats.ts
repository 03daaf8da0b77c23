import type { Format } from "../format";
import { declarative, hashComments, slashComments } from "../lines/dialects";
import { JSON_STRING } from "../quoting";

const CATALOGUE = { kind: "data", meansLines: "failing a list", listsBesideArrays: "primary" } as const;

export const GETTEXT: Format = {
  ...CATALOGUE,
  languageIds: "po gettext",
  fileNames: /\.pot?$/,
  declaredEncoding: /"Content-Type:[^"\n]*charset=(?!CHARSET)([\w-]+)/,
  dialect: declarative(hashComments([JSON_STRING])),
  load: async () => (await import("./gettext")).readGettext,
};

export const APPLE_STRINGS: Format = {
  ...CATALOGUE,
  languageIds: "strings",
  fileNames: /\.strings$/,
  dialect: declarative(slashComments([JSON_STRING])),
  load: async () => (await import("./apple-strings")).readAppleStrings,
};
