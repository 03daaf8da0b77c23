import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { COMMAND_IDS, fullId, menuId, TREE_KEY_IDS, VIEW_COMMAND_IDS } from "../../src/commands/ids.ts";
import { ORDERS } from "../../src/core/ordering.ts";
import { PRESET_NAMES, PRESETS } from "../../src/rules/presets.ts";
import { RULE_CHECKS } from "../../src/rules/rules.ts";
import { DEFAULT_LIST_FILES, SETTING_NAMES } from "../../src/rules/settings.ts";

// Tests run in the project's root.
const read = (path) => readFileSync(path, "utf8");
const { contributes } = JSON.parse(read("package.json"));
const settings = contributes.configuration.properties;
const ids = [...[...COMMAND_IDS, ...VIEW_COMMAND_IDS].map(fullId), ...TREE_KEY_IDS.map(menuId)];

describe("package.json", () => {
  it("declares exactly the commands of the table", () => {
    assert.deepEqual(contributes.commands.map(({ command }) => command).sort(), ids.toSorted());
    assert.ok(contributes.commands.every(({ category }) => category === "String Lists"));
  });

  it("puts only known commands in menus, and every list command in the editor's", () => {
    const commandsOf = (entries) => entries.flatMap(({ command }) => command ?? []);
    assert.deepEqual(
      commandsOf(Object.values(contributes.menus).flat()).filter((id) => !ids.includes(id)),
      [],
    );
    const inEditor = commandsOf([...contributes.menus["stringLists.editor"], ...contributes.menus["stringLists.more"]]);
    assert.deepEqual(
      COMMAND_IDS.filter((id) => !inEditor.includes(TREE_KEY_IDS.includes(id) ? menuId(id) : fullId(id))),
      ["checkWorkspace", "suggestRules"],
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
      [...COMMAND_IDS, ...VIEW_COMMAND_IDS].filter((id) => !read("docs/commands.md").includes(`\`${id}\``)),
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
        PRESETS[name].files,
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
