// Reading and compiling the bundle and running `activate`, once the other extensions have started.
const assert = require("node:assert/strict");
const { extension, sleep } = require("../../test/host/support/workspace");
const print = require("../../test/print");

exports.run = async () => {
  await sleep(8000);
  assert.equal(extension().isActive, false);
  const start = performance.now();
  await extension().activate();
  print(`activation ${(performance.now() - start).toFixed(0)} ms`);
};
