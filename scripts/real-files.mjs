// npm run real-files -- <folder> [--cursors <count>] [--seed <number>]: sorts at random cursors, and lets other parsers judge.
import { join, resolve } from "node:path";
import { compile } from "./lib/compile.mjs";
import { installPackages, root, run } from "./lib/process.mjs";

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder that holds the files.");
installPackages();
const script = await compile("real-files", [join(root, "test/real-files/main.mjs")]);
run(process.execPath, ["--enable-source-maps", script, resolve(process.env.INIT_CWD ?? ".", folder), ...options]);
