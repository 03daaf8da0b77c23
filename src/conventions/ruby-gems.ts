import type { Layout } from "../list/layout";
import type { Meaning } from "../list/meaning";
import { RUNS, type Convention } from "./convention";

/** RuboCop heeds neither the case of a name nor its `-` and `_`. */
function meaningOfGems({ naming }: Layout): Meaning {
  const keyOf = (line: string): string => (naming?.nameOf(line) ?? line).replace(/[-_]/g, "").toLowerCase();
  return {
    convention: {
      items: "gems",
      manner: "as RuboCop does",
      keyOf,
      order: "ordinal",
      sections: true,
      comments: "headings",
    },
  };
}

export const RUBY_GEMS: readonly Convention[] = [
  {
    example: ["Gemfile", 'gem "rake"'],
    kinds: RUNS,
    presets: {
      ruby: {
        description: "The gems of Gemfile and of gemspecs",
        files: ["**/Gemfile", "**/*.gemspec"],
        lists: ["gems", "development gems"],
      },
    },
    lists: /^(?:development )?gems$/,
    meaning: meaningOfGems,
  },
];
