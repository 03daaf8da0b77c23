// npm run package: leaves one .vsix in the root.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installPackages, root } from "./lib/process.mjs";
import { buildBundle, packVsix } from "./lib/vsix.mjs";

installPackages();
await buildBundle();
const { name, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
for (const old of readdirSync(root).filter((file) => file.startsWith(`${name}-`) && file.endsWith(".vsix")))
  rmSync(join(root, old));
packVsix(join(root, `${name}-${version}.vsix`));
