import { RUNS, sortedAs, type Convention } from "./convention";

export const TERRAFORM: readonly Convention[] = [
  {
    example: ["variables.tf", 'variable "zone" {}'],
    languages: /terraform/,
    kinds: RUNS,
    lists: /^(?:variable|output)$/,
    meaning: sortedAs("blocks", "by label"),
  },
];
