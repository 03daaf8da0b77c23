// The tools whose order a convention follows. Each gives a text as it would write it, or undefined if it cannot.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

function filter(...command) {
  return (input) => {
    const { status, stdout } = spawnSync(command[0], command.slice(1), { input, encoding: "utf8", maxBuffer: 2 ** 26 });
    return status === 0 ? stdout : undefined;
  };
}

/** A tool that changes a file of its folder. */
function inPlace(fileName, ...command) {
  return (text) => {
    const cwd = mkdtempSync(join(tmpdir(), "conventions-"));
    writeFileSync(join(cwd, fileName), text);
    const { status } = spawnSync(command[0], command.slice(1), { cwd });
    const result = readFileSync(join(cwd, fileName), "utf8");
    rmSync(cwd, { recursive: true });
    return status === 0 ? result : undefined;
  };
}

/** npm sorts only when it installs, so the part of it that saves a manifest is called. */
const NPM_SAVE = `
  const npm = require("path").join(require("child_process").execSync("npm root -g").toString().trim(), "npm");
  require(require.resolve("@npmcli/package-json", { paths: [npm] })).load(".").then((own) => own.update({ ...own.content }).save());`;

/** The same for Composer, which sorts when it adds a package. */
const COMPOSER_ADD = `
  require "Composer/autoload.php";
  $text = stream_get_contents(STDIN);
  $manifest = new Composer\\Json\\JsonManipulator($text);
  foreach (["require", "require-dev"] as $type)
    foreach (array_slice(json_decode($text, true)[$type] ?? [], 0, 1) as $name => $version) {
      $manifest->removeSubNode($type, $name);
      $manifest->addLink($type, $name, $version, true);
    }
  echo $manifest->getContents();`;

/** For each: the files that it takes, and how the status bar describes the lists that it sorts. */
export const TOOLS = [
  {
    name: "npm",
    files: /^package\.json$/,
    lists: /npm/,
    run: inPlace("package.json", process.execPath, "-e", NPM_SAVE),
  },
  {
    name: "sort-package-json",
    files: /^package\.json$/,
    lists: /sort-package-json/,
    run: inPlace("package.json", "sort-package-json"),
  },
  { name: "composer", files: /^composer\.json$/, lists: /Composer/, run: filter("php", "-r", COMPOSER_ADD) },
  { name: "go mod edit", files: /^go\.mod$/, lists: /go mod/, run: inPlace("go.mod", "go", "mod", "edit", "-fmt") },
  { name: "gofmt", files: /\.go$/, lists: /gofmt/, run: filter("gofmt") },
  { name: "rustfmt", files: /\.rs$/, lists: /rustfmt/, run: filter("rustfmt", "--edition=2021") },
  { name: "isort", files: /\.py$/, lists: /^(?:imports|names).*isort/, run: filter("isort", "--profile=black", "-") },
  { name: "buildifier", files: /^BUILD(?:\.bazel)?$/, lists: /buildifier/, run: filter("buildifier", "--type=build") },
  { name: "msgcat", files: /\.pot?$/, lists: /msgcat/, run: filter("msgcat", "--sort-output", "-") },
];
