const { execFileSync } = require("node:child_process");
const { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const esbuild = require("esbuild");
const { collectionLicences, WASM_FILES } = require("./scripts/lib/grammars.js");

/** Libraries that only some files and commands need. Under Node each is a file, loaded on first use. */
const HEAVY = [
  "@lezer/html",
  "@lezer/markdown",
  "@lezer/xml",
  "@vscode/tree-sitter-wasm",
  "diff",
  "entities/decode",
  "ipaddr.js",
  "mdn-data/css/properties.json",
  "papaparse",
  "picomatch/posix",
  "postcss-scss/lib/scss-parse",
  "re2js",
  "semver/functions/parse",
  "toml-eslint-parser",
  "yaml",
];
/** The same, of those that only the command line and the library need. */
const HEAVY_IN_NODE = ["iconv-lite"];
const dist = join(__dirname, "dist");

/** PostCSS asks for these as it loads and does without them. The others ask only in branches that never run. */
const WITHOUT_NODE = {
  name: "without-node",
  setup(build) {
    const filter = /^(?:fs|fs\/promises|module|path|stream|url)$/;
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: "empty" }));
    build.onLoad({ filter, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/**
 * VS Code gives the extension host a global AMD loader when it first decodes a file. A UMD library that loaded later
 * would register with that, and export nothing to us.
 */
const WITHOUT_AMD = { define: "undefined" };

/** The engine runs in Node and in a web worker alike, so it is built for the API of neither. */
const OPTIONS = {
  absWorkingDir: __dirname,
  bundle: true,
  format: "cjs",
  platform: "browser",
  mainFields: ["module", "main"],
  target: "es2023",
  // A library in a file of its own is CommonJS, whose names `import()` would not see. So that becomes `require`.
  supported: { "dynamic-import": false },
  // tree-sitter looks at these to find its files. We hand it the bytes, so its Node branches never run.
  define: { ...WITHOUT_AMD, process: "undefined", __filename: "undefined", document: "{}" },
  external: ["vscode"],
  plugins: [WITHOUT_NODE],
  outdir: "dist",
  sourcemap: true,
  metafile: true,
  logLevel: "error",
};

const NODE = {
  platform: "node",
  define: WITHOUT_AMD,
  external: [],
  plugins: [],
};

const fileOf = (library) =>
  `lib/${HEAVY_IN_NODE.includes(library) ? "node/" : ""}${library.replace("@", "").replaceAll("/", "-")}`;
const alias = Object.fromEntries([...HEAVY, ...HEAVY_IN_NODE].map((library) => [library, `./${fileOf(library)}.js`]));
const HEAVY_APART = { alias, external: [...OPTIONS.external, ...Object.values(alias)] };

const libraryBuild = (library) => ({
  stdin: { contents: `module.exports = require("${library}");`, resolveDir: __dirname },
  outdir: undefined,
  outfile: `dist/${fileOf(library)}.js`,
});

async function build({ minify = true, types = false } = {}) {
  rmSync(dist, { recursive: true, force: true });
  const builds = [
    { entryPoints: { extension: "src/extension.ts" }, ...HEAVY_APART },
    {
      entryPoints: { program: "src/cli/main.ts", "quick-merge": "src/cli/quick-merge.ts", index: "src/index.ts" },
      ...NODE,
      ...HEAVY_APART,
    },
    { entryPoints: { cli: "src/cli/launch.ts", "code-cache": "src/cli/code-cache.ts" }, ...NODE },
    ...HEAVY.map(libraryBuild),
    ...HEAVY_IN_NODE.map((library) => ({ ...libraryBuild(library), ...NODE })),
    // The web host loads one file.
    { entryPoints: { web: "src/extension.ts" } },
  ];
  const results = await Promise.all(builds.map((own) => esbuild.build({ ...OPTIONS, minify, ...own })));
  for (const file of WASM_FILES) copyFileSync(join(__dirname, file), join(dist, basename(file)));
  const inputs = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .filter((input) => !input.startsWith("(disabled)"));
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf([...inputs, ...WASM_FILES]));
  writeFileSync(join(dist, "index.mjs"), 'export * from "./index.js";\n');
  writeFileSync(join(dist, "string-lists.schema.json"), JSON.stringify(teamFileSchema()));
  execFileSync(process.execPath, [join(__dirname, "scripts/lib/code-cache.js")]);
  if (types) writeDeclarations();
}

/** `string-lists.json` holds the settings of the manifest, without their prefix. */
function teamFileSchema() {
  const settings = Object.entries(require("./package.json").contributes.configuration.properties);
  const properties = Object.fromEntries(settings.map(([name, schema]) => [name.replace("stringLists.", ""), schema]));
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "object",
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...properties },
  };
}

function writeDeclarations() {
  const ts = require("typescript");
  const { options } = ts.getParsedCommandLineOfConfigFile(join(__dirname, "tsconfig.json"), {}, ts.sys);
  const own = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(__dirname, "src"),
    outDir: join(dist, "types"),
  };
  if (ts.createProgram([join(__dirname, "src/index.ts")], { ...options, ...own }).emit().emitSkipped)
    throw new Error("The type declarations were not written.");
}

function licencesOf(inputs) {
  const folders = new Set(
    inputs.map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean),
  );
  const licenceOf = (folder) => {
    const file = readdirSync(join(__dirname, folder)).find((name) => /^licen[cs]e/i.test(name));
    const read = (name) => readFileSync(join(__dirname, folder, name), "utf8");
    const text = file ? read(file) : `Licence: ${JSON.parse(read("package.json")).license}\n`;
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${text}`;
  };
  return [...[...folders].sort().map(licenceOf), ...collectionLicences(__dirname)].join(`\n${"-".repeat(80)}\n\n`);
}

module.exports = { build };

if (require.main === module) void build({ types: process.argv.includes("--types") });
