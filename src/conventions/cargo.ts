import { sortedAs, type Convention } from "./convention";

export const CARGO: readonly Convention[] = [
  {
    example: ["Cargo.toml", '[dependencies]\ntokio-util = "1"\ntokio.workspace = true'],
    files: /^cargo\.toml$/,
    kinds: ["mapping"],
    lists: /^(?:\/workspace|\/target\/[^/]+)?\/(?:dev-|build-)?dependencies$/,
    meaning: sortedAs("dependencies", "as cargo-sort does", { sections: true }),
  },
];
