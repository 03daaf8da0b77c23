// What npm runs before it packs the project, and after it has installed the project's packages.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/process.mjs";

// An install from a git URL passes its own flags on to the install that should bring the build's tools. With `--global`,
// as pre-commit has it, or with `--omit=dev`, that one brings none.
if (!existsSync(join(root, "node_modules", "esbuild"))) {
  const own = ["--global=false", "--location=project", `--prefix=${root}`, "--include=dev", "--ignore-scripts"];
  run("npm", ["ci", ...own, "--no-audit", "--no-fund"], { stdio: ["ignore", 2, 2] });
}
run(process.execPath, [join(root, "esbuild.js"), "--types"]);
