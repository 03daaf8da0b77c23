// What is shown is what happens: for every action, at any cursor, with any typed text.
import assert from "node:assert/strict";
import fc from "fast-check";
import { patientRunner } from "../../../src/core/work.ts";
import { KeptFile } from "../../../src/rules/kept-file.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { ACTIONS, partAt, readingsFitting, spotAt, targetsAt } from "../../../src/service/actions.ts";
import { offersAt } from "../../../src/service/offers.ts";
import { performOn } from "../../../src/service/perform.ts";
import { planAction } from "../../../src/service/plan.ts";
import { unlessRefused } from "../../../src/text/refusal.ts";
import { firstItemsOf, previewOfItem } from "../../../src/service/previews.ts";
import { seeded, sourceOf } from "../support/files.mjs";
import { junk, PARTS, SAMPLES } from "../support/samples.mjs";

const FILES = {
  ...SAMPLES,
  "b.json": '{\n  "pear": {"b": 1, "a": "x"},\n  "fig": ["b", "a", "b"],\n  "apple": "1"\n}\n',
  "b.yaml": "pear: 1\nfig:\n  - b\n  - a\napple: 'x'\n",
  "b.py": 'import sys\nimport numpy as np\n\nd = {"b": f"{x}", "a": 2}\n',
  "b.js": 'import { b, a } from "./z";\nimport y from "./y";\nconst o = { pear, fig: 1 };\n',
  "b.md": "- [ ] [Pear](p.md)\n- [x] *fig*\n\n| b | n |\n| - | - |\n| z | 1 |\n| a | 2 |\n",
};
const typed = fc.oneof(
  fc.constantFrom("kiwi", "fig", '"kiwi"', "a: b"),
  junk(PARTS.filter((part) => !part.includes("\n"))).map((text) => [...text].slice(0, 8).join("")),
);
const argumentsFor = (id, text) =>
  ({
    add: { value: text },
    insert: { value: text },
    edit: { value: text },
    remove: { value: text },
    find: { value: text },
    filter: { text },
    join: { separator: ", " },
    transform: { suffix: text },
    convert: { to: "json" },
    pasteItems: { text },
  })[id] ?? ("with" in ACTIONS[id].checks ? { with: { values: [text] } } : {});

const open = (path, text) => KeptFile.open(sourceOf(text), { path }, new FolderSettings());
const cursorAt = (start) => [{ start, end: start }];
const apply = (model, command, args, cursor) =>
  unlessRefused(() => performOn(model, { command, args, selections: cursorAt(cursor), asker: "person" }));

it("the first reading of a plain word is what `value` means, in any list", async () => {
  for (const [path, text] of Object.entries(FILES)) {
    for (const list of await open(path, text).file.namedLists())
      assert.equal(readingsFitting("kiwi", { list, item: list.count - 1, isEdit: false })[0], undefined, path);
  }
});

describe("plans", () => {
  for (const [path, text] of Object.entries(FILES)) {
    it(`of ${path} agree with their previews, their offers and their results`, async () => {
      const ids = Object.keys(ACTIONS).filter((id) => id !== "shuffle" && !ACTIONS[id].report);
      let changes = 0;
      const property = fc.asyncProperty(
        fc.constantFrom("add", "insert", "edit", "sort", ...ids),
        fc.nat(text.length),
        typed,
        async (id, cursor, value) => {
          const [model, action, args] = [open(path, text), ACTIONS[id], argumentsFor(id, value)];
          const answer = await apply(open(path, text), id, args, cursor);
          const offer = (await offersAt(model, cursorAt(cursor)[0], patientRunner)).find(
            ({ command, isNearChoice }) => command === id && !isNearChoice,
          );
          if (offer) assert.ok(answer?.edits.length > 0, "what is offered is done");
          const targets = await unlessRefused(() =>
            targetsAt(model, cursorAt(cursor), action.choice(args, false), "person"),
          );
          const plan = targets && (await planAction(action, targets, args, patientRunner));
          assert.deepEqual(plan?.changes[0]?.change.edits, answer?.edits);
          if (!plan?.isChanging) return;
          changes++;
          assert.equal(plan.message, answer.message);
          const result = answer.result();
          const { list, rewrite } = plan.changes[0].outcomes[0];
          if (["add", "insert", "edit"].includes(id)) {
            const { text: shown, place } = previewOfItem(plan);
            assert.equal(result.file.text.split("\n")[/\d+/.exec(place)[0] - 1].trim(), shown.split("\n")[0].trim());
          } else if (id.startsWith("sort") && list.info.name !== undefined && !list.isPart) {
            assert.deepEqual(firstItemsOf(list, rewrite), firstItemsOf(await result.listCalled(list.info.name)));
          }
        },
      );
      await fc.assert(property, seeded(120));
      assert.ok(changes > 10, `only ${changes} changes were planned`);
    });

    it(`to edit ${path} with typed junk change one item, or are refused`, async () => {
      let changes = 0;
      const property = fc.asyncProperty(
        fc.nat(text.length),
        fc.constantFrom("value", "source", "name", "content"),
        typed,
        async (cursor, type, value) => {
          const model = open(path, text);
          const [target] =
            (await unlessRefused(() => targetsAt(model, cursorAt(cursor), { aim: "item" }, "person"))) ?? [];
          if (!target?.picked.length) return;
          const {
            list,
            picked: [item],
          } = target;
          const part = partAt(await spotAt(target, item, true), cursor);
          if (part.text.includes("\n")) return;
          assert.deepEqual(
            (await apply(model, "edit", { [part.type]: part.text }, cursor))?.edits,
            [],
            "the text that Edit begins with changes nothing",
          );
          const args =
            value === "kiwi" ? { [part.type]: part.text.replace(/pear|fig|apple|plum/, value) } : { [type]: value };
          const answer = await apply(model, "edit", args, cursor);
          if (!answer?.edits.length) return;
          changes++;
          const { file } = answer.result();
          const { start, end } = list.cell(item);
          // A count may change, and so may the spaces that line values up.
          const plain = (part) => part.replace(/^\d+/, "").replace(/: +/g, ": ");
          assert.ok(
            plain(file.text).startsWith(plain(text.slice(0, start))) &&
              plain(file.text).endsWith(plain(text.slice(end))),
          );
          if (list.info.isParsed) assert.deepEqual((await file.outline()).errors, []);
        },
      );
      await fc.assert(property, seeded(150));
      assert.ok(changes > 5, `only ${changes} edits got through`);
    });
  }
});
