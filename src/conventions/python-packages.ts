import { FREE, type ConventionalOrder, type Meaning, type Naming } from "../list/meaning";
import { dependencyReading } from "../list/readings/members";
import { sampleOf, sortedAs, type Convention } from "./convention";

const VERSIONED = /^["']?[a-z\d][\w.-]*\s*(?:\[[^\]]*\]\s*)?(?:(?:[<>~!=]=|[<>])=?\s*v?\d|;\s*\w+\s*[<>=!]|@ \w+[+:])/i;
const PACKAGE = /^["']?([a-z\d][\w.-]*)\s*(?:\[[^\]]*\]\s*)?(?:["']?$|[<>~!=]=|[<>;(]|@ )/i;

/** As PEP 503 compares the names of packages. */
const respell = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "-");

const REQUIREMENTS: Naming = {
  nameOf(requirement: string): string | undefined {
    const name = PACKAGE.exec(requirement)?.[1];
    return name && respell(name);
  },
  respell,
  isIdentity: (requirement) => PACKAGE.test(requirement),
  isIgnoredByRules: true,
};

const BY_PACKAGE: ConventionalOrder = {
  items: "requirements",
  manner: "by package",
  order: "package",
  keyOf: (value) => value,
};
const meaningOfRequirements = (): Meaning => ({ naming: REQUIREMENTS, convention: BY_PACKAGE, verdict: FREE });

export const PYTHON_PACKAGES: readonly Convention[] = [
  {
    example: ["pyproject.toml", '[tool.poetry.dependencies]\nattrs = "*"\npython = "^3.9"'],
    files: /^pyproject\.toml$/,
    kinds: ["mapping"],
    lists: /^\/tool\/poetry\/(?:group\/[^/]+\/|dev-)?dependencies$/,
    meaning: (layout) => ({
      ...sortedAs("requirements", "by package", { keyOf: (name) => (name === "python" ? "" : respell(name)) })(layout),
      readings: [dependencyReading(/^([\w.-]+)@(\S.*)$/)],
    }),
  },
  {
    example: ["a.py", '__all__ = ["load", "Loader"]'],
    kinds: ["array"],
    lists: /^__all__$/,
    meaning: sortedAs("names", "as isort does", { order: "isort" }),
  },
  {
    example: ["pyproject.toml", '[project]\ndependencies = ["PyYAML"]'],
    files: /^pyproject\.toml$/,
    kinds: ["array"],
    lists: /^\/(?:project\/(?:optional-)?dependencies|dependency-groups|build-system\/requires)(?:\/[^/]+)?$/,
    presets: {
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
    },
    meaning: meaningOfRequirements,
  },
  {
    example: ["requirements.txt", "PyYAML"],
    files: /^(?:[\w.-]*requirements|constraints)[\w.-]*\.(?:txt|in)$/,
    kinds: ["lines"],
    meaning: meaningOfRequirements,
  },
  {
    example: ["setup.py", 'needs = ["PyYAML>=6"]'],
    kinds: ["array", "lines"],
    meaning: (layout) =>
      !layout.naming && sampleOf(layout).some((value) => VERSIONED.test(value)) ? { naming: REQUIREMENTS } : undefined,
  },
];
