const { join } = require("node:path");
const { attach } = require("./ui");
const { reset } = require("./workspace");

/** After each test: a picture of the window in `out/failures/` if it failed, and a clean window for the next. */
module.exports = async function afterEachTest() {
  if (this.currentTest.isFailed()) {
    const name = this.currentTest.title.replace(/\W+/g, "-");
    await (await attach()).page.screenshot({ path: join(__dirname, "../../../out/failures", `${name}.png`) });
  }
  await reset();
};
