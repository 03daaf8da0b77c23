const { writeFileSync } = require("node:fs");

const mochaModule = require("mocha");
const print = require("./print");

const Mocha = mochaModule.Mocha ?? mochaModule;

/** Runs test files, and leaves the counts where `scripts/test.mjs` looks for them. */
module.exports = async function runMocha(files, rootHooks) {
  const mocha = new Mocha({ timeout: 120_000, slow: 4000, color: false, forbidPending: true, rootHooks });
  Mocha.reporters.Base.consoleLog = print;
  if (process.env.STRING_LISTS_GREP) mocha.grep(new RegExp(process.env.STRING_LISTS_GREP));
  for (const file of files) mocha.addFile(file);

  const stats = await new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
  });
  if (process.env.STRING_LISTS_REPORT) writeFileSync(process.env.STRING_LISTS_REPORT, JSON.stringify(stats));
};
