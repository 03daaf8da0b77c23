// Runs one of the checks of measure/real-files. The first argument names it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { compile } from "./lib/compile.mjs";
import { installPackages, root } from "./lib/process.mjs";

const [check, ...given] = process.argv.slice(2);
if (given.length === 0) throw new Error("Name the folder or the files to check.");
installPackages();
const script = await compile(`real-files-${check}`, [join(root, `measure/real-files/${check}.mjs`)]);
const firstOption = given.findIndex((word) => word.startsWith("--"));
const paths = (firstOption < 0 ? given : given.slice(0, firstOption)).map((path) =>
  resolve(process.env.INIT_CWD ?? ".", path),
);
const missing = paths.find((path) => !existsSync(path));
if (missing) throw new Error(`There is no ${missing}.`);
const args = ["--enable-source-maps", "--liftoff-only", script, ...paths, ...given.slice(paths.length)];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
