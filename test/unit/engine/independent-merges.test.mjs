import assert from "node:assert/strict";
import fc from "fast-check";
import { TextFile } from "../../../src/service/text-file.ts";
import { mergeLines } from "../../../src/merge/lines.ts";
import { mergeFiles } from "../../../src/merge/texts.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { seeded } from "../support/files.mjs";

/** Two calls, each with numbered members. An item keeps its `id` through a rename or a move. */
const BASE = {
  headers: ["north", "south"],
  items: ["ant", "bee", "cat", "dog", "eel", "fox"].map((name, at) => ({
    id: name,
    name,
    list: at < 3 ? 0 : 1,
    number: at + 1,
  })),
};

const FORMS = {
  "a.js": (header, items) => `${header}({\n${items.map(({ name, number }) => `  ${name}: ${number},\n`).join("")}});\n`,
  "a.ts": (header, items) =>
    `enum ${header} {\n${items.map(({ name, number }) => `  ${name} = ${number},\n`).join("")}}\n`,
  "a.yaml": (header, items) =>
    `- name: ${header}\n  codes:\n${items.map(({ name, number }) => `    ${name}: ${number}\n`).join("")}`,
};

const someList = fc.constantFrom(0, 1);
const someId = fc.constantFrom("cat", "fox");
const someEdit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant("add"), list: someList, number: fc.constantFrom(7, 8, 9) }) },
  fc.record({ kind: fc.constantFrom("remove", "rename", "move"), id: someId }),
  fc.record({ kind: fc.constant("header"), list: someList }),
);
const someEdits = fc.uniqueArray(someEdit, { minLength: 1, maxLength: 2, selector: ({ kind, id }) => id ?? kind });

function edited(edits, side) {
  let { headers, items } = BASE;
  for (const { kind, id, list, number } of edits) {
    const others = items.filter((item) => item.id !== id);
    const item = items.find((each) => each.id === id);
    if (kind === "add") items = [...items, { id: side, name: side, list, number }];
    if (kind === "remove") items = others;
    if (kind === "rename") items = items.map((each) => (each === item ? { ...item, name: id + side } : each));
    if (kind === "move") items = [...others, { ...item, list: 1 - item.list }];
    if (kind === "header") headers = headers.with(list, headers[list] + side);
  }
  return { headers, items };
}

/** Whether the model holds two edits to be at odds. */
function areRivals(one, other) {
  if (one.id !== undefined && one.id === other.id) return one.kind !== other.kind || one.kind === "rename";
  return one.kind === "add" && other.kind === "add" && one.list === other.list && one.number === other.number;
}

describe("a merge of renames, moves, numbered items and changed headers", () => {
  for (const [path, write] of Object.entries(FORMS)) {
    it(`goes on where the lines stop only if the changes are independent, in ${path}`, async () => {
      const textOf = ({ headers, items }) =>
        headers
          .map((header, at) =>
            write(
              header,
              items.filter(({ list }) => list === at),
            ),
          )
          .join("\n");
      const linesByList = (text) => text.split("\n\n").map((part) => part.trim().split("\n").sort());
      let resolved = 0;
      const property = fc.asyncProperty(someEdits, someEdits, async (own, other) => {
        const states = [BASE, edited(own, "A"), edited(other, "B")];
        const texts = states.map(textOf);
        const [base, ours, theirs] = texts.map((text) => new TextFile(text, { path }, new FolderSettings()));
        const { text, hasConflicts } = await mergeFiles({ base, ours, theirs }, mergeLines);
        if (hasConflicts || !(await mergeLines(...texts)).hasConflicts) return;
        resolved++;
        assert.ok(!own.some((one) => other.some((each) => areRivals(one, each))), text);
        const [, first, second] = states;
        const added = second.items.filter(({ id }) => id === "B");
        const items = [...first.items, ...added].flatMap((item) =>
          other.some(({ id }) => id === item.id) ? (second.items.find(({ id }) => id === item.id) ?? []) : item,
        );
        const headers = first.headers.map((header, at) => (header === BASE.headers[at] ? second.headers[at] : header));
        assert.deepEqual(linesByList(text), linesByList(textOf({ headers, items })));
      });
      await fc.assert(property, seeded(300));
      assert.ok(resolved > 10, `only ${resolved} conflicts were resolved`);
    });
  }
});
