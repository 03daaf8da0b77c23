const assert = require("node:assert/strict");
const { chromium } = require("playwright-core");
const { eventually, run, sleep } = require("./workspace");

/** The longest that a refresh is held back, by the extension and then by VS Code. Neither gives a sign of it. */
const REFRESH_DELAY_MS = 400;

let attached;

/** The window that these tests run in, to click and type in. */
async function attach() {
  attached ??= chromium.connectOverCDP(`http://127.0.0.1:${process.env.STRING_LISTS_DEBUG_PORT}`);
  const pages = (await attached).contexts().flatMap((context) => context.pages());
  for (const page of pages) if (await page.locator(".monaco-workbench").count()) return new Workbench(page);
  throw new Error("No VS Code window is open at the debugging port.");
}

const exactly = (text) =>
  new RegExp(`^${text.replace(/[^\w ]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`)}$`, "u");

class Workbench {
  /** What it does with rows, it does in one section of the sidebar. */
  constructor(page, section = "Workspace") {
    page.setDefaultTimeout(20_000);
    this.page = page;
    this.picker = page.locator(".quick-input-widget");
    this.input = this.picker.locator(".quick-input-box input");
    this.pane = page
      .locator(".part.sidebar .pane")
      .filter({ has: page.locator(".pane-header .title", { hasText: section }) });
    this.tree = this.pane.locator(".customview-tree");
  }

  get activeFile() {
    return new Workbench(this.page, "Active File");
  }

  async titleAction(name) {
    await this.pane.locator(".pane-header").hover();
    await this.pane.locator(".pane-header").getByRole("button", { name, exact: true }).click();
  }

  /** The names of a row's inline buttons. */
  async actionsOf(label) {
    await this.row(label).hover();
    const names = await this.row(label)
      .getByRole("button")
      .evaluateAll((buttons) => buttons.map((button) => button.ariaLabel));
    return names.map((name) => name.replace(/ \(.*/, ""));
  }

  expectSelected(label) {
    return eventually(async () => assert.equal(await this.row(label).getAttribute("aria-selected"), "true"));
  }

  /** Types a command's title in the palette and clicks it. */
  async palette(title) {
    await this.page.keyboard.press("F1");
    await this.input.fill(`>String Lists: ${title}`);
    await this.choose(new RegExp(`${exactly(`String Lists: ${title}`).source.slice(0, -1)}(?: \\(.*)?$`, "u"));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types words in the palette, and gives its rows once they have settled. */
  async search(words) {
    await this.press("F1");
    await this.input.waitFor();
    await this.page.keyboard.type(words);
    await eventually(async () => assert.equal(await this.input.inputValue(), `>${words}`));
    return eventually(async () => {
      const rows = await this.choices();
      await sleep(150);
      assert.deepEqual(await this.choices(), rows);
      return rows;
    });
  }

  /** Runs a command by keys alone. */
  async command(title) {
    const rows = await this.search(`String Lists: ${title}`);
    const at = rows.findIndex((row) => row.replace(/ \(.*| \|.*/, "") === `String Lists: ${title}`);
    await this.press(...Array(at).fill("ArrowDown"), "Enter");
  }

  /** Waits until the open picker has these rows. */
  expectChoices(rows) {
    return eventually(async () => assert.deepEqual(await this.choices(), rows));
  }

  async choose(label) {
    await this.picker
      .locator(".monaco-list-row .label-name")
      .filter({ hasText: label instanceof RegExp ? label : exactly(label) })
      .first()
      .click();
  }

  /** Waits for a prompt by its title, or by its question where the prompt before it has the same title. */
  async prompted(words) {
    await this.picker
      .locator(".quick-input-title, .quick-input-message")
      .filter({ hasText: words, visible: true })
      .first()
      .waitFor();
  }

  async answer(prompt, text) {
    await this.prompted(prompt);
    await this.input.fill(text);
    await this.input.press("Enter");
  }

  /** The rows of the open picker, each with its description. */
  choices() {
    return textsOf(this.picker.locator(".monaco-list-row"));
  }

  async showTree() {
    await run("stringLists.lists.focus");
    await run("refresh");
    await this.awaitRefresh();
  }

  awaitRefresh() {
    return sleep(REFRESH_DELAY_MS);
  }

  row(label, nth = 0) {
    return this.tree
      .locator(".monaco-list-row")
      .filter({ has: this.page.locator(".label-name", { hasText: exactly(label) }) })
      .nth(nth);
  }

  /** Waits for a child too: a row that is opened while the tree is being replaced closes again. */
  async expand(label) {
    await eventually(async () => {
      if ((await this.row(label).getAttribute("aria-expanded")) !== "true")
        await this.row(label).locator(".monaco-tl-twistie").click();
      assert.ok(await this.row(label).evaluate(showsChild), `${label} shows no child`);
    });
  }

  async clickRow(label, options) {
    await this.row(label).click({ position: { x: 50, y: 10 }, ...options });
  }

  async inline(label, action) {
    await this.row(label).hover();
    await this.row(label)
      .getByRole("button", { name: new RegExp(`^${action}( \\(|$)`) })
      .click();
  }

  async drag(label, onto, section = this) {
    await this.row(label).hover({ position: { x: 50, y: 10 } });
    await this.page.mouse.down();
    const { x, y } = await section.row(onto).boundingBox();
    await this.page.mouse.move(x + 60, y + 10, { steps: 8 });
    await this.page.mouse.up();
  }

  async menu(...path) {
    for (const label of path) {
      const entry = this.page.locator(".monaco-menu .action-label").filter({ hasText: exactly(label) });
      await entry.hover();
      // A menu ignores a click that comes right after it opens.
      await this.page.waitForTimeout(300);
      await entry.click();
    }
  }

  /** Waits until the tree shows these rows, each a label and then its description after ` | `. */
  expectRows(rows) {
    return eventually(async () => assert.deepEqual(await this.rows(), rows));
  }

  rows() {
    return textsOf(this.tree.locator(".monaco-list-row"));
  }

  /** Opens the notification centre, since a window under test shows no toasts. */
  async notifications() {
    await run("notifications.showList");
    await this.page.locator(".notifications-center.visible").waitFor();
    return this.page.locator(".notifications-center .notification-list-item");
  }

  async expectStatus(text) {
    await this.page.locator(".statusbar-item").filter({ hasText: text }).waitFor();
  }
}

function showsChild(row) {
  const next = row.parentElement.querySelector(`[data-index="${Number(row.dataset.index) + 1}"]`);
  return row.ariaExpanded === "true" && Number(next?.ariaLevel) > Number(row.ariaLevel);
}

function textsOf(rows) {
  return rows.evaluateAll((elements) =>
    elements
      .sort((a, b) => a.dataset.index - b.dataset.index)
      .map((row) =>
        [".label-name", ".label-description"]
          .map((part) => row.querySelector(part)?.textContent.trim())
          .filter(Boolean)
          .join(" | "),
      ),
  );
}

module.exports = { attach };
