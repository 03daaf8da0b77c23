// npm run free-lists -- <file>…: sorts every free list of those files in place, for their own tests to judge.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { compile } from "./lib/compile.mjs";
import { installPackages, root } from "./lib/process.mjs";

installPackages();
const script = await compile("free-lists", [join(root, "test/real-files/free-lists.mjs")]);
const files = process.argv.slice(2).map((file) => resolve(process.env.INIT_CWD ?? ".", file));
process.exitCode =
  spawnSync(process.execPath, ["--enable-source-maps", script, ...files], { stdio: "inherit" }).status ?? 1;
