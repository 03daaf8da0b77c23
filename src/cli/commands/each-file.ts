import { setImmediate } from "node:timers/promises";
import type { FileFacts } from "../../document/profile";
import { releaseFile } from "../../service/files";
import type { Projects } from "../config";
import { fail, hideProgress, reasonOf, showProgress } from "../output";
import { shownPath } from "../paths";
import type { Project } from "../project";
import { walk, type WalkedFile } from "../walk";

/** After this many files, output gets its turn. */
const FILES_AT_ONCE = 1000;

/** Calls `visit` for each file of a walk. A failure is reported once, and stops no other file. */
export async function eachFile(
  paths: readonly string[],
  projects: Projects,
  visit: (file: WalkedFile, facts: FileFacts, project: Project) => Promise<void> | void,
): Promise<void> {
  const reported = new WeakSet<object>();
  let count = 0;
  for (const file of walk(paths)) {
    try {
      const project = projects.of(file.path);
      const facts = project.factsOf(file.path);
      // Most files need no waiting, and there may be very many.
      const pending = visit(file, facts, project);
      if (pending) await pending.finally(() => releaseFile(facts.path));
    } catch (error) {
      if (!reported.has(error as object)) fail(`${shownPath(file.path)}: ${reasonOf(error)}`);
      reported.add(error as object);
    }
    showProgress(++count);
    if (count % FILES_AT_ONCE === 0) await setImmediate();
  }
  hideProgress();
}
