const assert = require("node:assert/strict");
const { eventually } = require("./workspace");

const TITLE = "Sort By";
const DIVIDER = " · ";

/** Drives the picker of `sortBy`. Each step waits for it, since text typed between two prompts goes to the editor. */
class OrderPicker {
  constructor(ui) {
    this.ui = ui;
  }

  /** The switches that are on, once the picker is open and has stopped redrawing its rows. */
  async switches() {
    await this.ui.prompted(TITLE);
    const title = await this.ui.picker.locator(".quick-input-title").innerText();
    await eventually(async () => {
      const rows = await this.ui.choices();
      const options = rows.findIndex((row) => row.includes("Sort key"));
      assert.ok(options > 0 && rows.slice(0, options).every((row) => row.includes(" | ")));
    });
    return title.split(DIVIDER).slice(1);
  }

  /** Narrows the picker to an option, which may not be rendered before, and clicks it. */
  async open(option) {
    await this.switches();
    await this.ui.input.fill(option);
    await eventually(async () => assert.equal((await this.ui.choices()).length, 1));
    await this.ui.choose(new RegExp(option));
  }

  async flip(option) {
    const wasOn = (await this.switches()).includes(option);
    await this.open(option);
    await eventually(async () => assert.equal((await this.switches()).includes(option), !wasOn));
  }

  /** Turns off the switches that an earlier test left on. */
  async clear() {
    for (const option of await this.switches()) await this.flip(option);
  }

  async choose(order) {
    await this.switches();
    await this.ui.choose(order);
  }
}

module.exports = { OrderPicker };
