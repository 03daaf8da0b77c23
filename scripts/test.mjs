// npm test [-- <suite>…] [--grep <pattern>] [--vscode oldest]: the unit tests, the command line, then a real VS Code.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { installPackages, root, run } from "./lib/process.mjs";
import { scratchFolder } from "./lib/profile.mjs";
import { buildBundle, packVsix } from "./lib/vsix.mjs";

/** The limits must refuse before they use much memory. */
const UNIT_MEMORY_MB = 300;

const { values, positionals } = parseArgs({
  options: { grep: { type: "string", default: "" }, vscode: { type: "string", default: "newest" } },
  allowPositionals: true,
});
installPackages();
const { runInHost } = await import("./lib/host.mjs");
const scratch = scratchFolder();
let vsix;

const inHost = (options) => (env) =>
  runInHost({ entry: "test/host/index.js", env, version: values.vscode, ...options() });
const installed = () => ({
  vsix: (vsix ??= packVsix(join(scratch, "test.vsix"), { stdio: ["ignore", "ignore", "inherit"] })),
});
const upgradeFrom = (release) => (env) => {
  const { userSettings, keybindings } = JSON.parse(
    readFileSync(join(root, `test/host/releases/${release}.json`), "utf8"),
  );
  const manifest = { main: join(root, "test/host/releases/with-state.js") };
  const start = inHost(() => ({ ...installed(), settings: userSettings, keybindings, manifest }));
  return start({ ...env, STRING_LISTS_SUITE: "upgrade", STRING_LISTS_RELEASE: release });
};
const SUITES = {
  unit: (env) =>
    run(
      process.execPath,
      [
        "--enable-source-maps",
        "--liftoff-only",
        `--max-old-space-size=${UNIT_MEMORY_MB}`,
        join(root, "test/unit/index.mjs"),
      ],
      {
        env: { ...process.env, ...env },
      },
    ) ?? true,
  cli: (env) => run(process.execPath, [join(root, "test/cli/index.js")], { env: { ...process.env, ...env } }) ?? true,
  host: inHost(() => ({})),
  "multi-root": inHost(() => ({ folders: ["north", "south"] })),
  "no-folder": inHost(() => ({ folders: [] })),
  installed: inHost(installed),
  // Without `main`, an extension runs in the web worker.
  web: inHost(() => ({ ...installed(), manifest: { main: undefined } })),
  "upgrade-0.1.0": upgradeFrom("0.1.0"),
  "upgrade-0.2.0": upgradeFrom("0.2.0"),
  "upgrade-0.3.0": upgradeFrom("0.3.0"),
  oldest: inHost(() => ({ ...installed(), version: "oldest" })),
  "all-cases": inHost(() => ({})),
};
const USUAL_SUITES = Object.keys(SUITES).filter((name) => name !== "all-cases");

const chosen = positionals.flatMap((name) =>
  name === "upgrade" ? USUAL_SUITES.filter((each) => each.startsWith(name)) : name,
);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${Object.keys(SUITES).join(", ")}.`);
await buildBundle();
const total = { passes: 0, failures: 0 };
for (const suite of chosen.length > 0 ? chosen : USUAL_SUITES) {
  console.log(`\n=== ${suite}`);
  const report = join(scratch, `${suite}.json`);
  const hasEnded = await SUITES[suite]({
    STRING_LISTS_SUITE: suite,
    STRING_LISTS_REPORT: report,
    STRING_LISTS_GREP: values.grep,
  });
  const { passes = 0, failures = 0 } = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : {};
  total.passes += passes;
  // A suite that broke off, or ran nothing, has failed.
  total.failures += failures || (hasEnded && passes > 0 ? 0 : 1);
}
console.log(`\n${total.passes} passed, ${total.failures} failed`);
process.exit(total.failures > 0 ? 1 : 0);
