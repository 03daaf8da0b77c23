// Makes the picture at the top of the README, in a real VS Code.
import { runInHost } from "./lib/host.mjs";
import { buildBundle } from "./lib/vsix.mjs";

await buildBundle();
if (!(await runInHost({ entry: "scripts/lib/picture-scene.js" }))) process.exitCode = 1;
