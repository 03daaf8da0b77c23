import { RUNS, sortedAs, type Convention } from "./convention";

export const GO_MODULES: readonly Convention[] = [
  {
    example: ["go.mod", "require (\n\texample.org/zip v1.2.0\n)"],
    files: /^go\.(?:mod|work)$/,
    presets: { go: { description: "The requirements of go.mod", files: ["**/go.mod"], lists: ["require"] } },
    kinds: RUNS,
    lists: /^(?:require|replace|exclude|tool|use)$/,
    meaning: sortedAs("modules", "as go mod tidy does", { comments: "travel" }),
  },
];
