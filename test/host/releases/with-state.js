// Stands in for the extension's entry, to store what a release stored before the extension starts.
const { join } = require("node:path");
const recorded = require(`./${process.env.STRING_LISTS_RELEASE}.json`);

exports.activate = async (context) => {
  const folder = process.env.STRING_LISTS_FOLDER;
  for (const name of ["workspaceState", "globalState"]) {
    const state = JSON.parse(JSON.stringify(recorded[name]).replaceAll("${folder}", folder));
    for (const [key, value] of Object.entries(state)) await context[name].update(key, value);
  }
  return require(join(context.extensionPath, "dist/extension.js")).activate(context);
};
