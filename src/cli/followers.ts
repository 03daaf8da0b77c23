import { lstatSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { FileFacts } from "../document/profile";
import type { StepRule } from "../rules/in-step/step-rules";
import { rulesLedBy } from "../service/settings";
import { Projects } from "./config";
import { isInside } from "./paths";
import { Project } from "./project";
import { sourcePathOf } from "./sources";
import { walk } from "./walk";

/**
 * The followers that a run has to visit besides the files of its walk: those of each source that it meets, and those
 * that a rule names outright though git ignores them, as it does `.env`.
 */
export class Followers {
  private readonly met = new Set<string>();
  private readonly rules = new Map<StepRule, Project>();

  constructor(
    private readonly projects: Projects,
    private readonly isWalkOfAll: boolean,
  ) {}

  /** Notes a file of the walk. */
  note(path: string, facts: FileFacts, project: Project): void {
    // A rule may reach a source that lies below another team file.
    for (let own: Project | undefined = project; own; own = this.projects.outerOf(own)) {
      const { stepRules } = own.settings;
      if (stepRules.length === 0) continue;
      this.met.add(path);
      for (const rule of rulesLedBy(stepRules, (own === project ? facts : own.factsOf(path)).path))
        this.rules.set(rule, own);
    }
  }

  /** The absolute paths of those that the walk has not met. */
  unmet(): string[] {
    const found = new Set<string>();
    for (const [rule, project] of this.rules) {
      const home = resolve(project.root, rule.home);
      for (const path of rule.globs.flatMap(({ written }) => this.candidatesOf(written, home))) {
        const own = this.projects.of(path);
        const isLed = own.settings.linksOf(own.factsOf(path)).some((link) => this.met.has(sourcePathOf(own, link)));
        if (isLed && !this.met.has(path)) found.add(path);
      }
    }
    return [...found].sort();
  }

  private candidatesOf(glob: string, home: string): string[] {
    const steps = glob.replace(/^\.?\//, "").split("/");
    const firstWild = steps.findIndex((step) => /[*?[{\\]/.test(step));
    const start = join(home, ...(firstWild < 0 ? steps : steps.slice(0, firstWild)));
    const stats = lstatSync(start, { throwIfNoEntry: false });
    if (!stats || (!isInside(realpathSync(home), realpathSync(dirname(start))) && start !== home)) return [];
    if (firstWild < 0) return stats.isFile() ? [start] : [];
    return stats.isDirectory() && !this.isWalkOfAll ? Array.from(walk([start]), ({ path }) => path) : [];
  }
}
