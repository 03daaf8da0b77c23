import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { contributions } from "../../src/commands/contributions.ts";
import { LISTINGS, VIEW_COMMANDS } from "../../src/commands/listings.ts";
import { ORDERS } from "../../src/core/ordering.ts";
import { PRESET_NAMES, PRESETS } from "../../src/rules/presets.ts";
import { RULE_CHECKS } from "../../src/rules/rules.ts";
import { DEFAULT_LIST_FILES, SETTING_NAMES } from "../../src/rules/settings.ts";

// Tests run in the project's root.
const read = (path) => readFileSync(path, "utf8");
const { contributes } = JSON.parse(read("package.json"));
const settings = contributes.configuration.properties;

describe("package.json", () => {
  it("has the commands, menus and keys of the listings", () => {
    const generated = JSON.parse(JSON.stringify(contributions()));
    assert.deepEqual(contributes, { ...contributes, ...generated });
    assert.ok(contributes.commands.every(({ category }) => category === "String Lists"));
  });

  it("has every command on a list in the editor's menu", () => {
    const outside = Object.entries(LISTINGS).filter(([id, { editor, more }]) => !editor && !more && !VIEW_COMMANDS[id]);
    assert.deepEqual(
      outside.map(([id]) => id),
      ["resolveConflicts", "checkWorkspace", "suggestRules"],
    );
  });

  it("binds keys only in the tree", () => {
    assert.ok(contributes.keybindings.every(({ when }) => when.startsWith("focusedView == stringLists.")));
  });

  it("declares the settings that the source reads", () => {
    assert.deepEqual(
      Object.keys(settings).sort(),
      SETTING_NAMES.map((name) => `stringLists.${name}`),
    );
  });

  it("has the engine's default list files", () => {
    assert.deepEqual(settings["stringLists.files"].default, DEFAULT_LIST_FILES);
  });

  it("describes rules as the source checks them", () => {
    const rule = settings["stringLists.keepSorted"].items.properties;
    assert.deepEqual(Object.keys(rule).sort(), Object.keys(RULE_CHECKS).sort());
    assert.deepEqual([rule.order.enum, settings["stringLists.defaultOrder"].enum], [ORDERS, ORDERS]);
    assert.deepEqual(rule.preset.enum, PRESET_NAMES);
  });
});

describe("the manual", () => {
  it("has every command and setting", () => {
    assert.deepEqual(
      Object.keys(LISTINGS).filter((id) => !read("docs/commands.md").includes(`\`${id}\``)),
      [],
    );
    assert.deepEqual(
      Object.keys(settings).filter((name) => !read("docs/settings.md").includes(name)),
      [],
    );
  });

  it("has a row for every order, and every preset with its globs", () => {
    const rowOf = (page, name) => new RegExp(`^\\| \`${name}\` +\\|.*`, "m").exec(read(`docs/${page}.md`))?.[0];
    assert.deepEqual(
      ORDERS.filter((order) => !rowOf("commands", order)),
      [],
    );
    for (const name of PRESET_NAMES) {
      const globs = rowOf("teams", name)
        .split("|")[2]
        .match(/(?<=`)[^` ,][^` ]*(?=`)/g);
      assert.deepEqual(
        globs.map((glob) => `**/${glob}`),
        PRESETS.get(name).files,
      );
    }
  });

  it("links each page from the README", () => {
    assert.deepEqual(
      readdirSync("docs").filter((page) => !read("README.md").includes(`docs/${page}`)),
      [],
    );
  });
});
