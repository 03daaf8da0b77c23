// `check` of 50 locales beside @lingual/i18n-check, and with ten times the keys.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { PROGRAM, Project } = require("../../test/cli/project");
const { localeFiles, STEP_RULE } = require("./data");
const { medians } = require("./rounds");

const timed = (project, program, args, status) => () => {
  const start = performance.now();
  assert.equal(project.spawn(program, args, { stdio: "ignore" }).status, status);
  return performance.now() - start;
};

async function main() {
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log("\nLists in step");
  const hasTool = spawnSync("i18n-check", ["--help"]).error === undefined;
  const projectOf = (keys) =>
    new Project({ ...localeFiles(keys), "string-lists.json": JSON.stringify({ keepInStep: [STEP_RULE] }) });
  const [small, large] = [projectOf(5000), projectOf(50_000)];
  const toolArguments = ["--locales", "locales", "--source", "en", "--only", "missingKeys"];
  const { ours, tenfold, tool } = await medians({
    ours: timed(small, process.execPath, [PROGRAM, "check"], 1),
    tenfold: timed(large, process.execPath, [PROGRAM, "check"], 1),
    ...(hasTool && { tool: timed(small, "i18n-check", toolArguments, 1) }),
  });
  const ratio = (time, base) => `${(time / base).toFixed(2)} × (${time.toFixed(0)} and ${base.toFixed(0)} ms)`;
  console.log(
    hasTool ? `  check of 5,000 keys, beside i18n-check: ${ratio(ours, tool)}` : "  i18n-check is not on the path.",
  );
  console.log(`  ten times the keys: ${ratio(tenfold, ours)}`);
}

void main();
