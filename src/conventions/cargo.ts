import { dependencyReading } from "../list/readings/members";
import { sortedAs, type Convention } from "./convention";

export const CARGO: readonly Convention[] = [
  {
    example: ["Cargo.toml", '[dependencies]\ntokio-util = "1"\ntokio.workspace = true'],
    files: /^cargo\.toml$/,
    presets: {
      cargo: { description: "The dependencies of Cargo.toml", files: ["**/Cargo.toml"], lists: ["/**/*dependencies"] },
    },
    kinds: ["mapping"],
    lists: /^(?:\/workspace|\/target\/[^/]+)?\/(?:dev-|build-)?dependencies$/,
    meaning: (layout) => ({
      ...sortedAs("dependencies", "as cargo-sort does", { sections: true })(layout),
      readings: [dependencyReading(/^([\w-]+)@(\S.*)$/)],
    }),
  },
];
