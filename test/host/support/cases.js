const assert = require("node:assert/strict");
const { extname } = require("node:path");
const { AREAS, checkCase } = require("../../support/cases");
const { openFile, run, setSetting, undo } = require("./workspace");

/** The cases that expect selections, and the first of each command, of each file type and of the refusals. */
function sampleOf(cases) {
  const seen = new Set();
  return cases.filter(({ file, command, after = "", error }) => {
    const known = seen.size;
    for (const kind of [extname(file) || file, command, Boolean(error)]) seen.add(kind);
    return seen.size > known || /[‸⟦]/.test(after);
  });
}

/** Defines a test for a sample of each area's cases, or for all of them. The unit suite runs them all. */
module.exports = function describeCases({ areas = Object.keys(AREAS), all = false } = {}) {
  for (const area of areas) {
    describe(`${area} cases`, () => {
      for (const sample of all ? AREAS[area] : sampleOf(AREAS[area])) it(sample.name, () => check(sample));
    });
  }
};

async function check(sample) {
  for (const [name, value] of Object.entries(sample.settings ?? {})) await setSetting(name, value);
  const editor = await openFile(sample.file, sample.before);
  const { document } = editor;
  const original = document.getText();
  const { changed } = await checkCase(sample, {
    get text() {
      return document.getText();
    },
    get spans() {
      return editor.selections.map(({ start, end }) => ({
        start: document.offsetAt(start),
        end: document.offsetAt(end),
      }));
    },
    run: () => run(sample.command, sample.args),
  });
  assert.equal(document.isDirty, changed);
  if (!changed) return;
  await undo();
  assert.equal(document.getText(), original, "one undo restores the text");
}
