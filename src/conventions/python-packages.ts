import type { Naming } from "../list/meaning";
import { sampleOf, type Convention } from "./convention";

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

export const PYTHON_PACKAGES: readonly Convention[] = [
  {
    example: ["pyproject.toml", '[project]\ndependencies = ["PyYAML"]'],
    files: /^pyproject\.toml$/,
    kinds: ["array"],
    lists: /^\/(?:project\/(?:optional-)?dependencies|dependency-groups|build-system\/requires)(?:\/[^/]+)?$/,
    meaning: () => ({ naming: REQUIREMENTS }),
  },
  {
    example: ["requirements.txt", "PyYAML"],
    files: /^(?:[\w.-]*requirements|constraints)[\w.-]*\.(?:txt|in)$/,
    kinds: ["lines"],
    meaning: () => ({ naming: REQUIREMENTS }),
  },
  {
    example: ["setup.py", 'needs = ["PyYAML>=6"]'],
    kinds: ["array", "lines"],
    meaning: (layout) =>
      !layout.naming && sampleOf(layout).some((value) => VERSIONED.test(value)) ? { naming: REQUIREMENTS } : undefined,
  },
];
