import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a program to its end, and throws if it fails. */
export function run(program, args, options = {}) {
  // Windows starts npm and code through batch files, which need a shell.
  const shell = process.platform === "win32" && !program.endsWith(".exe");
  const quote = (word) => (shell && word.includes(" ") ? `"${word}"` : word);
  const result = spawnSync(quote(program), args.map(quote), { cwd: root, stdio: "inherit", shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(`${program} ${args.join(" ")} failed (${result.status ?? result.signal})`);
  return result.stdout?.toString();
}

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names) {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** Installs the project's packages unless they are newer than the lock file. */
export function installPackages() {
  const installed = join(root, "node_modules", ".package-lock.json");
  const lock = join(root, "package-lock.json");
  if (!existsSync(installed) || statSync(installed).mtimeMs + 1000 < statSync(lock).mtimeMs) run("npm", ["ci"]);
}
