// npm run real-files -- <folder> [--cursors <count>] [--seed <number>]: edits at random cursors, and lets other parsers judge.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { compile } from "./lib/compile.mjs";
import { installPackages, root } from "./lib/process.mjs";

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder that holds the files.");
installPackages();
const script = await compile("real-files", [join(root, "test/real-files/main.mjs")]);
const args = [
  "--enable-source-maps",
  "--liftoff-only",
  script,
  resolve(process.env.INIT_CWD ?? ".", folder),
  ...options,
];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
