const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const runMocha = require("../run-mocha");
const afterEach = require("./support/after-each");

/** The suites that need a window of their own, each the file of its name. `host` is every other file. */
const APART = ["multi-root", "no-folder", "installed", "web", "upgrade", "oldest"];

exports.run = async () => {
  const suite = process.env.STRING_LISTS_SUITE.replace("all-", "");
  const names = readdirSync(__dirname).flatMap((name) => /^(.*)\.test\.js$/.exec(name)?.[1] ?? []);
  const chosen = suite === "host" ? names.filter((name) => !APART.includes(name)).sort() : [suite];
  await runMocha(
    chosen.map((name) => join(__dirname, `${name}.test.js`)),
    { afterEach },
  );
};
