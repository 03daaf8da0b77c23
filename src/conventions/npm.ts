import { once } from "../core/once";
import type { Layout } from "../list/layout";
import { doubtful, fixed, type Meaning } from "../list/meaning";
import { dependencyReading } from "../list/readings/members";
import { inTurn, rankAmong, sampleOf, sortedAs, type Convention } from "./convention";

const MANIFEST = /^package\.json$/;
const AS_THE_TOOL = "as sort-package-json does";

/** In the order of sort-package-json 4. Others follow by name, and last those that begin with `_`. */
const FIELDS = `
  $schema name displayName version stableVersion private description categories keywords homepage bugs repository
  funding license qna author maintainers contributors publisher sideEffects type imports exports main svelte
  umd:main jsdelivr unpkg module source jsnext:main browser react-native types typesVersions typings style example
  examplestyle assets bin man directories files workspaces binary scripts betterScripts allowScripts wireit l10n
  contributes activationEvents husky simple-git-hooks pre-commit commitlint lint-staged nano-staged config
  nodemonConfig browserify babel browserslist xo prettier eslintConfig eslintIgnore npmpkgjsonlint
  npmPackageJsonLintConfig npmpackagejsonlint release remarkConfig stylelint ava jest jest-junit jest-stare mocha
  nyc c8 tap oclif resolutions overrides dependencies devDependencies dependenciesMeta peerDependencies
  peerDependenciesMeta optionalDependencies bundledDependencies bundleDependencies extensionPack
  extensionDependencies flat packageManager engines engineStrict devEngines volta languageName os cpu preferGlobal
  publishConfig icon badges galleryBanner preview markdown pnpm
`
  .trim()
  .split(/\s+/);

/** npm runs the `pre` and `post` scripts of these even where the manifest has no script of the name. */
const BUILT_IN_SCRIPTS = "install pack prepare publish restart shrinkwrap start stop test uninstall version".split(" ");
/** Matches a script that runs others by a pattern, one after another in the order of the manifest. */
const RUNS_IN_ORDER = /\b(?:run-s|npm-run-all2? [^"]*(?:--sequential|--serial|-s))\b[^"]*\*/;

function meaningOfScripts(layout: Layout): Meaning {
  const names = once(() => new Set([...layout.values.toArray(), ...BUILT_IN_SCRIPTS]));
  const keyOf = (name: string): string => {
    const [, hook = "", script = ""] = /^(pre|post)(.*)/.exec(name) ?? [];
    const isHook = hook !== "" && names().has(script);
    // A script comes directly before those that add `:something` to its name.
    return inTurn((isHook ? script : name).replaceAll(":", "\x01"), isHook ? (hook === "pre" ? 0 : 2) : 1);
  };
  const isOrdered = RUNS_IN_ORDER.test(layout.text.slice(layout.open, layout.close));
  return {
    convention: { items: "scripts", manner: AS_THE_TOOL, order: "ordinal", keyOf },
    verdict: isOrdered
      ? doubtful("A script runs others by a pattern, in the order in which they stand here.")
      : undefined,
  };
}

/** The mappings whose first keys sort-package-json knows, by a pattern of their path. */
const LEADING_KEYS: Readonly<Record<string, readonly string[]>> = {
  "repository|funding|license": ["type", "url"],
  bugs: ["url", "email"],
  "author|(?:maintainers|contributors)/\\d+": ["name", "email", "url"],
  directories: ["lib", "bin", "man", "doc", "example", "test"],
  binary: ["module_name", "module_path", "remote_path", "package_name", "host"],
  volta: ["node", "npm", "yarn"],
  workspaces: ["packages", "catalog"],
  eslintConfig: [
    "files",
    "excludedFiles",
    "env",
    "parser",
    "parserOptions",
    "settings",
    "plugins",
    "extends",
    "rules",
    "overrides",
    "globals",
    "processor",
    "noInlineConfig",
    "reportUnusedDisableDirectives",
  ],
};
/** The mappings that it sorts by their keys alone. */
const BY_KEY = `
  bin commitlint config nodemonConfig browserify babel xo release remarkConfig ava jest jest-junit mocha nyc c8 tap oclif
  resolutions dependenciesMeta peerDependenciesMeta engines publishConfig contributes galleryBanner
`
  .trim()
  .split(/\s+/);

function nestedMapping(paths: string, keyOf: (key: string) => string): Convention {
  const [field] = /\w+/.exec(paths)!;
  return {
    example: ["package.json", `{"${field}": {"b": "", "a": ""}}`],
    files: MANIFEST,
    kinds: ["mapping"],
    lists: new RegExp(`^/(?:${paths})$`),
    meaning: sortedAs("fields", AS_THE_TOOL, { keyOf }),
  };
}

export const NPM: readonly Convention[] = [
  ...Object.entries(LEADING_KEYS).map(([paths, keys]) =>
    nestedMapping(paths, (key) => inTurn(rankAmong(keys, key), key)),
  ),
  nestedMapping(BY_KEY.join("|"), (key) => key),
  nestedMapping("prettier", (key) => inTurn(Number(key === "overrides"), key)),
  {
    example: ["package.json", '{"dependencies": {"text-wrap": "1", "text_codec": "1"}}'],
    files: MANIFEST,
    kinds: ["mapping"],
    lists: /^\/(?:(?:d|(?:dev|peer|optional)D)ependencies|overrides|allowScripts)$/,
    presets: {
      npm: {
        description: "The dependencies of package.json, as npm sorts them",
        files: ["**/package.json"],
        lists: ["/dependencies", "/devDependencies", "/optionalDependencies", "/peerDependencies"],
        otherwise: "locale",
      },
    },
    meaning: (layout) => ({
      ...sortedAs("dependencies", "as npm does", { order: "locale" })(layout),
      readings: [dependencyReading(/^(@?[\w./-]+)@(\S.*)$/)],
    }),
  },
  {
    example: ["package.json", '{"version": "1.0.0", "name": "kit"}'],
    files: MANIFEST,
    kinds: ["mapping"],
    lists: /^$/,
    presets: {
      "package.json": {
        description: "All of package.json, as sort-package-json sorts it",
        files: ["**/package.json"],
        lists: ["", "/*", "/contributors/*", "/maintainers/*"],
      },
    },
    meaning: sortedAs("fields", AS_THE_TOOL, {
      keyOf: (key) => inTurn(rankAmong(FIELDS, key), Number(key.startsWith("_")), key),
    }),
  },
  {
    example: ["package.json", '{"scripts": {"test": "", "pretest": ""}}'],
    files: MANIFEST,
    kinds: ["mapping"],
    lists: /^\/scripts$/,
    meaning: meaningOfScripts,
  },
  {
    example: ["package.json", '{"exports": {"import": "./a.mjs", "default": "./a.js"}}'],
    files: MANIFEST,
    kinds: ["mapping", "array"],
    lists: /^(?:\/publishConfig)?\/(?:exports|imports|typesVersions)(?:\/|$)/,
    meaning(layout: Layout): Meaning | undefined {
      const arePaths = layout.syntax.items.kind === "members" && sampleOf(layout).every((key) => /^[.#]/.test(key));
      return arePaths ? undefined : { verdict: fixed("The first of these conditions that holds is taken.") };
    },
  },
];
