import { RUNS, sortedAs, type Convention } from "./convention";

export const TERRAFORM: readonly Convention[] = [
  {
    example: ["variables.tf", 'variable "zone" {}'],
    languages: /terraform/,
    kinds: RUNS,
    presets: {
      terraform: {
        description: "Terraform's variables and outputs",
        files: ["**/*.tf"],
        lists: ["variable", "output"],
        isCode: true,
      },
    },

    lists: /^(?:variable|output)$/,
    meaning: sortedAs("blocks", "by label"),
  },
];
