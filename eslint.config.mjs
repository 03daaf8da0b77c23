import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportRings } from "./scripts/lib/no-import-rings.mjs";

/** A layer may import only from itself and the layers before it. */
const PURE_LAYERS = [
  "core",
  "text",
  "list",
  "formats",
  "conventions",
  "operations",
  "document",
  "rules",
  "merge",
  "engine",
  "service",
];
const LAYERS = [...PURE_LAYERS, "cli", "workspace", "commands", "view"];

const NO_NODE = {
  regex: "^(node:|(fs|path|os|url|util|child_process|crypto)(/|$))",
  message: "The bundle also runs in a web worker.",
};
const NO_VSCODE = { regex: "^vscode$", message: "This layer is pure." };

const NO_CLI = { regex: "(^|/)cli(/|$)", message: "Nothing imports the command line." };

/** What only `service` may use on a front end's behalf. */
const BEHIND_SERVICE = PURE_LAYERS.filter((layer) => !["core", "text", "service"].includes(layer));
const ONLY_THROUGH_SERVICE = {
  regex: `^(\\.\\.?/)+(${BEHIND_SERVICE.join("|")})/`,
  message: "A front end calls service, and takes only types from the layers behind it.",
  allowTypeImports: true,
};

function importRules(layer, at) {
  const later = [...LAYERS.slice(at + 1), "api", "extension", "index", "node-wasm"];
  const upwards = {
    regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
    message: `${layer} may not import from a later layer.`,
  };
  const own = layer === "cli" ? [NO_VSCODE] : [NO_NODE, NO_CLI, ...(PURE_LAYERS.includes(layer) ? [NO_VSCODE] : [])];
  const patterns = [upwards, ...own, ...(PURE_LAYERS.includes(layer) ? [] : [ONLY_THROUGH_SERVICE])];
  // The rule for imports does not see `import()`.
  const lazily = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2f")}/]`,
    message,
  }));
  const rules = {
    "no-restricted-globals": layer === "cli" ? "off" : ["error", "process", "Buffer", "__dirname"],
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-syntax": ["error", ...lazily],
  };
  return { files: [`src/${layer}/**`], rules };
}

export default typescript.config(
  { ignores: ["dist", "out", "examples", ".vscode-test"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layers: { rules: { "no-import-rings": noImportRings } } },
    rules: {
      "layers/no-import-rings": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // Escaping and recognising control characters is part of the job.
      "no-control-regex": "off",
      "no-restricted-imports": ["error", { patterns: [NO_NODE, NO_CLI, ONLY_THROUGH_SERVICE] }],
    },
  },
  {
    files: ["src/index.ts", "src/node-wasm.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [NO_VSCODE, NO_CLI, ONLY_THROUGH_SERVICE] }] },
  },
  ...LAYERS.map(importRules),
);
