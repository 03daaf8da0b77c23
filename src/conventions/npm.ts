import type { Layout } from "../list/layout";
import { fixed, type Meaning } from "../list/meaning";
import { sampleOf, type Convention } from "./convention";

export const NPM: readonly Convention[] = [
  {
    example: ["package.json", '{"exports": {"import": "./a.mjs", "default": "./a.js"}}'],
    files: /^package\.json$/,
    kinds: ["mapping", "array"],
    lists: /^(?:\/publishConfig)?\/(?:exports|imports|typesVersions)(?:\/|$)/,
    meaning(layout: Layout): Meaning | undefined {
      const arePaths = layout.syntax.items.kind === "members" && sampleOf(layout).every((key) => /^[.#]/.test(key));
      return arePaths ? undefined : { verdict: fixed("The first of these conditions that holds is taken.") };
    },
  },
];
