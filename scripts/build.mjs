// npm run build: a bundle with source maps, for the debugger.
import { installPackages } from "./lib/process.mjs";
import { buildBundle } from "./lib/vsix.mjs";

installPackages();
await buildBundle({ minify: false });
