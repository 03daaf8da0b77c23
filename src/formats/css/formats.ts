import type { Format } from "../format";
import { codeDialect, declarative, slashComments } from "../lines/dialects";

const STYLES = { kind: "data", meansLines: "failing a list", declaredEncoding: /^@charset "([\w.:-]+)"/ } as const;
const NESTING = declarative(slashComments());

export const CSS_FORMATS: readonly Format[] = [
  {
    ...STYLES,
    languageIds: "css postcss",
    fileNames: /\.p?css$/,
    dialect: declarative(codeDialect([], ["/*", "*/"])),
    load: async () => (await import("./reader")).readCss,
  },
  {
    ...STYLES,
    languageIds: "scss",
    fileNames: /\.scss$/,
    dialect: NESTING,
    load: async () => (await import("./reader")).readScss,
  },
  {
    ...STYLES,
    languageIds: "less",
    fileNames: /\.less$/,
    dialect: NESTING,
    load: async () => (await import("./reader")).readLess,
  },
];
