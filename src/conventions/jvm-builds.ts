import { indexArray } from "../core/indexes";
import type { Layout } from "../list/layout";
import { fixed, FREE, type Meaning, type Objection, type Tie } from "../list/meaning";
import { inTurn, rankAmong, RUNS, sortedAs, type Convention, type Place } from "./convention";

/** From the most visible to the least, as the gradle-dependencies-sorter plugin has them. */
const CONFIGURATIONS =
  "api implementation compileOnlyApi compileOnly runtimeOnly annotationProcessor kapt testImplementation testCompileOnly testRuntimeOnly androidTestImplementation".split(
    " ",
  );

/** By configuration; then platforms, projects, coordinates in quotes and those of a catalog; then part by part. */
function keyOfDependency(line: string): string {
  const [, configuration = "", rest = ""] = /^["']?(\w+)["']?[\s(]*([^]*)/.exec(line) ?? [];
  const kind = [/^(?:enforcedP|p)latform\b/, /^testFixtures\b/, /^projects?\b/, /^["']/, /^/].findIndex((start) =>
    start.test(rest),
  );
  const coordinates = /["']([^"']*)/.exec(rest)?.[1] ?? rest.replace(/[()\s]/g, "");
  return inTurn(rankAmong(CONFIGURATIONS, configuration), configuration, kind, ...coordinates.split(/[:.]/));
}

/** In the order of the SortPom plugin. */
const SCOPES = ["compile", "provided", "system", "runtime", "import", "test"];

function childOf(dependency: string, name: string): string | undefined {
  const own = dependency.replace(/<exclusions>[^]*<\/exclusions>|<!--[^]*?-->/g, "");
  return new RegExp(`<${name}>\\s*([^<]*?)\\s*</`).exec(own)?.[1];
}

const coordinatesOf = (dependency: string): string[] =>
  ["groupId", "artifactId", "classifier", "type"].flatMap((name) => childOf(dependency, name) ?? []);
const scopeOf = (dependency: string): string => childOf(dependency, "scope") ?? "compile";

const FIRST_VERSION_WINS: Objection = {
  ...fixed("Where two dependencies bring different versions of a library, Maven takes that of the first."),
  forNewItems: FREE,
  yieldsToRules: true,
};

function meaningOfMaven({ values }: Layout, { stem }: Place): Meaning {
  const keyOf = (dependency: string): string =>
    inTurn(rankAmong(SCOPES, scopeOf(dependency)), ...coordinatesOf(dependency));
  const ties = (): Tie[] => {
    const imported = indexArray(0, values.getCount()).filter((cell) => scopeOf(values.item(cell)) === "import");
    return imported.slice(1).map((second, at) => ({
      first: imported[at]!,
      second,
      why: "The first import that names a version wins.",
      isKept: true,
    }));
  };
  return {
    convention: { items: "dependencies", manner: "by scope and coordinates", keyOf, order: "ignoreCase" },
    naming: {
      nameOf: (dependency) => coordinatesOf(dependency).join(":") || undefined,
      isIdentity: () => true,
      isIgnoredByRules: true,
    },
    ties,
    verdict: stem().includes("/dependencyManagement/") ? FREE : FIRST_VERSION_WINS,
  };
}

export const JVM_BUILDS: readonly Convention[] = [
  {
    example: ["build.gradle.kts", "dependencies {\n  api(libs.acme)\n}"],
    files: /\.gradle(?:\.kts)?$/,
    kinds: RUNS,
    lists: /^dependencies$/,
    presets: {
      gradle: {
        description: "The dependencies of Gradle's build files and version catalogs",
        files: ["**/*.gradle", "**/*.gradle.kts", "**/*.versions.toml"],
        lists: ["dependencies", "/versions", "/libraries", "/bundles", "/plugins"],
      },
    },
    meaning: sortedAs("dependencies", "by configuration and coordinates", { keyOf: keyOfDependency, sections: true }),
  },
  {
    example: ["libs.versions.toml", '[versions]\nacme = "1"'],
    files: /\.versions\.toml$/,
    kinds: ["mapping"],
    lists: /^\/(?:versions|libraries|bundles|plugins)$/,
    meaning: sortedAs("entries", "by name", { sections: true }),
  },
  {
    example: [
      "pom.xml",
      "<project><dependencies><dependency><artifactId>a</artifactId></dependency></dependencies></project>",
    ],
    kinds: ["elements"],
    lists: /^\/project\/(?:.*\/)?dependencies\/dependency$/,
    meaning: meaningOfMaven,
    presets: {
      maven: {
        description: "The dependencies of pom.xml",
        files: ["**/pom.xml"],
        lists: ["/project/**/dependency"],
        isNeverProposed: true,
      },
    },
  },
];
