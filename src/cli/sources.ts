import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceFile } from "../document/source-file";
import type { SourceReader } from "../rules/in-step/following";
import type { Link } from "../rules/in-step/step-rules";
import { Refusal } from "../text/refusal";
import { reasonOf } from "./output";
import { isInside } from "./paths";
import { Project } from "./project";

/** Opens the sources of lists that are kept in step. Each is read once, until it is written. */
export class Sources {
  private readonly opened = new Map<string, Promise<SourceFile>>();

  constructor(private readonly open: (path: string, project: Project) => Promise<SourceFile>) {}

  readerFor(project: Project): SourceReader {
    return async (link) => {
      const path = sourcePathOf(project, link);
      try {
        if (!isInside(realpathSync(resolve(project.root, link.rule.home)), realpathSync(path)))
          throw new Refusal("A link leads it out of the rules' folder.");
        if (!this.opened.has(path)) this.opened.set(path, this.open(path, project));
        return await this.opened.get(path)!;
      } catch (error) {
        throw new Refusal(reasonOf(error));
      }
    };
  }

  forget(path: string): void {
    this.opened.delete(path);
  }
}

export function sourcePathOf({ root }: Project, { rule, source }: Link): string {
  return resolve(root, rule.home, source);
}
