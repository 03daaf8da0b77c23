// `check` beside sort-package-json on the manifests in some folders, and `init` beside `check` in each of those.
const { spawnSync } = require("node:child_process");
const { cpSync, readdirSync, readFileSync, rmSync } = require("node:fs");
const { basename, join } = require("node:path");
const { PROGRAM, Project } = require("../../test/cli/project");
const { medians } = require("./rounds");

const MANIFESTS = 2000;

const timed = (project, program, args, prepare) => () => {
  prepare?.();
  const start = performance.now();
  project.spawn(program, args, { stdio: "ignore" });
  return performance.now() - start;
};

/** Distinct manifests that have a name, each in a folder of its own. */
function projectOfManifests(folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.name === "package.json" && entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name)),
  );
  const texts = [...new Set(paths.map((path) => readFileSync(path, "utf8")))].filter((text) => text.includes('"name"'));
  const files = Object.fromEntries(texts.slice(0, MANIFESTS).map((text, at) => [`p${at}/package.json`, text]));
  return new Project({ ...files, "string-lists.json": '{"keepSorted": [{"preset": "package.json"}]}' });
}

/** All the keys of a manifest, in their order. */
const keysOf = (value) =>
  typeof value === "object" && value
    ? Object.entries(value).flatMap(([key, inner]) => [...(Array.isArray(value) ? [] : [key]), ...keysOf(inner)])
    : [];

async function compareWithTool(folders) {
  const [ours, theirs] = [projectOfManifests(folders), projectOfManifests(folders)];
  const names = readdirSync(ours.root)
    .filter((name) => name.startsWith("p"))
    .map((name) => `${name}/package.json`);
  const report = async (state) => {
    const { check, tool } = await medians({
      check: timed(ours, process.execPath, [PROGRAM, "check"]),
      tool: timed(theirs, "sort-package-json", ["--check", "*/package.json"]),
    });
    console.log(
      `  check of ${names.length} manifests ${state}: ${(check / tool).toFixed(2)} × (${check.toFixed(0)} and ${tool.toFixed(0)} ms)`,
    );
  };
  await report("as they are");
  ours.run("fix");
  theirs.spawn("sort-package-json", ["*/package.json"]);
  const orderIn = (project, name) => keysOf(JSON.parse(project.read(name).replace(/^\ufeff/, ""))).join();
  console.log(
    `  the same order of keys in ${names.filter((name) => orderIn(ours, name) === orderIn(theirs, name)).length}`,
  );
  await report("in order");
}

async function compareInit(folder) {
  const project = new Project();
  cpSync(folder, project.root, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  const forget = () => rmSync(project.path("string-lists.json"), { force: true });
  const { init } = await medians({ init: timed(project, process.execPath, [PROGRAM, "init", "--yes"], forget) });
  const { check } = await medians({ check: timed(project, process.execPath, [PROGRAM, "check"]) });
  const rules = JSON.parse(project.read("string-lists.json")).keepSorted.length;
  console.log(
    `  init in ${basename(folder)}: ${(init / check).toFixed(1)} × check, ${rules} rules, status ${project.run("check").status}`,
  );
}

async function main() {
  const folders = process.argv.slice(2);
  console.log("\nTeams");
  if (spawnSync("sort-package-json", ["--version"]).status === 0) await compareWithTool(folders);
  else console.log("  sort-package-json is not on the path.");
  for (const folder of folders) await compareInit(folder);
}

void main();
