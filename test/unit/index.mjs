import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../scripts/lib/compile.mjs";
import runMocha from "../run-mocha.js";

const names = readdirSync(import.meta.dirname, { recursive: true }).filter((name) => name.endsWith(".test.mjs"));
await runMocha([
  await compile(
    "unit",
    names.sort().map((name) => join(import.meta.dirname, name)),
  ),
]);
