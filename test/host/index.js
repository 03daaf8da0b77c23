const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const runMocha = require("../run-mocha");
const afterEach = require("./support/after-each");

/** The suites that need a window of their own. `host` is every other file. */
const SUITES = {
  "multi-root": ["multi-root.test.js"],
  "no-folder": ["no-folder.test.js"],
  installed: ["installed.test.js"],
  web: ["web.test.js"],
};

exports.run = async () => {
  const apart = Object.values(SUITES).flat();
  const rest = readdirSync(__dirname).filter((name) => name.endsWith(".test.js") && !apart.includes(name));
  await runMocha(
    (SUITES[process.env.STRING_LISTS_SUITE] ?? rest.sort()).map((name) => join(__dirname, name)),
    { afterEach },
  );
};
