const { readFileSync } = require("node:fs");
const { join } = require("node:path");

const BUILT_IN = "node_modules/@vscode/tree-sitter-wasm/wasm";
const COLLECTION = "node_modules/@cursorless/tree-sitter-wasms/out";

/** The collection has no licence files. Its grammars are under the MIT licence, with these notices. */
const COPYRIGHTS = {
  dart: "2020-2023 UserNobody14 and others",
  nix: "2019 Charles Strahan",
  r: "2024 tree-sitter-r authors",
  scala: "2018 Max Brunsfeld and GitHub",
  swift: "2021 alex-pinkus",
};

const inFolder = (folder, names) => names.map((name) => `${folder}/tree-sitter-${name}.wasm`);

/** The `.wasm` files that ship, from the root of the project. */
const WASM_FILES = [
  `${BUILT_IN}/tree-sitter.wasm`,
  ...inFolder(BUILT_IN, [
    "bash",
    "c-sharp",
    "cpp",
    "go",
    "java",
    "javascript",
    "php",
    "powershell",
    "python",
    "ruby",
    "rust",
    "tsx",
    "typescript",
  ]),
  ...inFolder(COLLECTION, Object.keys(COPYRIGHTS)),
  ...["hcl", "kotlin", "lua"].flatMap((name) =>
    inFolder(`node_modules/@tree-sitter-grammars/tree-sitter-${name}`, [name]),
  ),
  ...inFolder("node_modules/tree-sitter-make", ["make"]),
];

/** The name and the licence of each grammar of the collection. */
function collectionLicences(root) {
  const mit = readFileSync(join(root, "node_modules/tree-sitter-make/LICENSE"), "utf8");
  const terms = mit.slice(mit.indexOf("Permission is hereby"));
  return Object.entries(COPYRIGHTS).map(
    ([name, holder]) => `tree-sitter-${name}\n\nCopyright (c) ${holder}\n\n${terms}`,
  );
}

module.exports = { collectionLicences, WASM_FILES };
