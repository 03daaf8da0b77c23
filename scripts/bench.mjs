// npm run bench [-- <part>…] [--folder <a repository, for `teams`>] [--data <kind>] [--lines <count>] [--rounds <count>]
//   [--only <pattern of the whole commands that `host` times; `small` stands for the small ones; for `everyday` and
//     `scaling`, of their files>]
//   [--sort-lines <the .vsix of the Sort Lines extension, which `host` then times too>]
import { cpus, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { KINDS } from "../measure/bench/data.js";
import { compile } from "./lib/compile.mjs";
import { installPackages, root, run } from "./lib/process.mjs";
import { scratchFolder } from "./lib/profile.mjs";
import { buildBundle, packVsix } from "./lib/vsix.mjs";

const options = {
  data: { type: "string", multiple: true, default: KINDS },
  lines: { type: "string", multiple: true, default: ["100000", "1000000"] },
  rounds: { type: "string", default: "3" },
  folder: { type: "string", multiple: true, default: ["node_modules"] },
  only: { type: "string", default: "" },
  "sort-lines": { type: "string" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const env = { STRING_LISTS_ROUNDS: values.rounds, STRING_LISTS_ONLY: values.only };
installPackages();
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);

async function inHost() {
  const { runInHost } = await import("./lib/host.mjs");
  await buildBundle();
  for (const lines of values.lines) {
    for (const kind of values.data) {
      const hasEnded = await runInHost({
        entry: "measure/bench/host.js",
        env: { ...env, STRING_LISTS_DATA: kind, STRING_LISTS_LINES: lines },
        otherVsix: values["sort-lines"] && resolve(values["sort-lines"]),
        isTimed: true,
      });
      if (!hasEnded) process.exitCode = 1;
    }
  }
}

/** The installed package, held back until the window is quiet, in a new window each round. */
async function activation() {
  const { runInHost } = await import("./lib/host.mjs");
  await buildBundle();
  const vsix = packVsix(join(scratchFolder(), "bench.vsix"), { stdio: "ignore" });
  for (let round = 0; round < Number(values.rounds); round++)
    await runInHost({ entry: "measure/bench/activation.js", vsix, manifest: { activationEvents: [] } });
}

async function inNode(part) {
  const script = await compile(part, [join(root, "measure/bench", `${part}.mjs`)]);
  run(process.execPath, ["--expose-gc", script], { env: { ...process.env, ...env } });
}

async function inWindow(name) {
  const { runInHost } = await import("./lib/host.mjs");
  await buildBundle();
  if (!(await runInHost({ entry: `measure/bench/${name}.js`, env, isTimed: true }))) process.exitCode = 1;
}

async function withProcesses(name, ...args) {
  await buildBundle();
  run(process.execPath, [join(root, `measure/bench/${name}.js`), ...args], { env: { ...process.env, ...env } });
}

const PARTS = {
  activation,
  host: inHost,
  everyday: () => inWindow("everyday"),
  "first-command": () => inWindow("first-command"),
  search: () => inWindow("search"),
  cli: () => withProcesses("cli"),
  library: () => withProcesses("library"),
  teams: () => withProcesses("teams", ...values.folder),
  "in-step": () => withProcesses("in-step"),
  engine: () => inNode("engine"),
  scaling: () => inNode("scaling"),
};
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[part]();
