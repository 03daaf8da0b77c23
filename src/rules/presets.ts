import type { Order } from "../core/ordering";

/** The files of an ecosystem, and those of their lists that its tool sorts. The orders are in `conventions`. */
export interface Preset {
  readonly description: string;
  readonly files: readonly string[];
  /** Patterns, as in a rule's `lists`. A list without a convention is passed over. */
  readonly lists: readonly string[];
  /** The order of such a list instead, for files that only a rule's own globs can tell. */
  readonly otherwise?: Order;
  /** Its order can change what the project builds, so only a team that asks for it gets it. */
  readonly isNeverProposed?: boolean;
}

const ALL = {
  npm: {
    description: "The dependencies of package.json, as npm sorts them",
    files: ["**/package.json"],
    lists: ["/dependencies", "/devDependencies", "/optionalDependencies", "/peerDependencies"],
    otherwise: "locale",
  },
  "package.json": {
    description: "All of package.json, as sort-package-json sorts it",
    files: ["**/package.json"],
    lists: ["", "/*", "/contributors/*", "/maintainers/*"],
  },
  composer: {
    description: "The requirements of composer.json",
    files: ["**/composer.json"],
    lists: ["/require", "/require-dev"],
  },
  cargo: {
    description: "The dependencies of Cargo.toml",
    files: ["**/Cargo.toml"],
    lists: ["/**/*dependencies"],
  },
  python: {
    description: "The dependencies of pyproject.toml and of requirements files",
    files: ["**/pyproject.toml", "**/*requirements*.{txt,in}", "**/requirements/*.{txt,in}"],
    lists: [
      "/project/dependencies",
      "/project/optional-dependencies/*",
      "/dependency-groups/*",
      "/tool/poetry/**/*dependencies",
      "*.txt",
      "*.in",
    ],
    otherwise: "package",
  },
  go: { description: "The requirements of go.mod", files: ["**/go.mod"], lists: ["require"] },
  ruby: {
    description: "The gems of Gemfile and of gemspecs",
    files: ["**/Gemfile", "**/*.gemspec"],
    lists: ["gems", "development gems"],
  },
  gradle: {
    description: "The dependencies of Gradle's build files and version catalogs",
    files: ["**/*.gradle", "**/*.gradle.kts", "**/*.versions.toml"],
    lists: ["dependencies", "/versions", "/libraries", "/bundles", "/plugins"],
  },
  maven: {
    description: "The dependencies of pom.xml",
    files: ["**/pom.xml"],
    lists: ["/project/**/dependency"],
    isNeverProposed: true,
  },
  dotnet: {
    description: "The references of MSBuild projects",
    files: ["**/*.{csproj,fsproj,vbproj}", "**/*.props"],
    lists: ["/**/ItemGroup/*"],
  },
  bazel: {
    description: "The labels and loads of Bazel's files",
    files: ["**/BUILD", "**/BUILD.bazel", "**/*.bzl"],
    lists: ["**"],
  },
  terraform: { description: "Terraform's variables and outputs", files: ["**/*.tf"], lists: ["variable", "output"] },
  translations: {
    description: "The entries of translation files",
    files: ["**/*.{po,pot}", "**/*.arb", "**/*.{strings,xcstrings}", "**/strings.xml", "**/*.{resx,resw}"],
    lists: ["*.po", "*.pot", "*.strings", "", "/strings", "/resources/*", "/root/*"],
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof ALL;
export const PRESETS: Readonly<Record<PresetName, Preset>> = ALL;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
