import { readdirSync } from "node:fs";
import { join } from "node:path";
import runMocha from "../run-mocha.js";

const files = readdirSync(import.meta.dirname, { recursive: true }).filter((name) => name.endsWith(".test.mjs"));
await runMocha(files.sort().map((name) => join(import.meta.dirname, name)));
