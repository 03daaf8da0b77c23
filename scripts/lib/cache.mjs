import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const cacheRoot =
  process.env.STRING_LISTS_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "string-lists");

/** The cache folder `name`, made by `fill` if it is missing. It gets its name only when complete. */
export function cached(name, fill) {
  const folder = join(cacheRoot, name);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheRoot, { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    console.log(`Setting up ${name} in ${cacheRoot} (once)`);
    writeFileSync(join(draft, "package.json"), '{ "private": true }');
    fill(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
