import { dirname, relative, resolve, sep } from "node:path";
import type { Finding } from "../service/text-file";
import { repositoryRootOf } from "./git";
import { inert, paint, print, printJson, raiseStatus, Status } from "./output";
import { shownPath } from "./paths";

export type ReportFormat = "text" | "json" | "github";

/** Past this many changed lines, finding the shortest diff takes too long. */
const MAX_DIFF_EDITS = 2000;

/** The output of `check` and `fix`. */
export class Report {
  private readonly collected: object[] = [];

  constructor(private readonly format: ReportFormat) {}

  /** The problems of one file. `path` is absolute, and `fromRoot` is the same as its settings have it. */
  problems(path: string, findings: readonly Finding[], fromRoot: string): void {
    if (findings.length === 0) return;
    const file = this.format === "github" ? this.fromRepositoryRoot(path) : shownPath(path);
    raiseStatus(findings.some(({ kind }) => kind === "rule") ? Status.Failed : Status.Problems);
    if (this.format === "json") {
      const root = resolve(path, ...fromRoot.split("/").map(() => ".."));
      const sources = new Set(findings.flatMap(({ source }) => source?.file ?? []));
      const shown = new Map(Array.from(sources, (source) => [source, shownPath(resolve(root, source))]));
      for (const { line, column, list, message, item, source } of findings)
        this.collected.push({
          file,
          line,
          column,
          list,
          message,
          item,
          source: source && { ...source, file: shown.get(source.file) },
        });
    } else {
      print((this.format === "text" ? textLines(file, findings) : githubAnnotations(file, findings)).join("\n"));
    }
  }

  /** GitHub places an annotation by its path from the root of the repository. */
  private fromRepositoryRoot(path: string): string {
    const root = repositoryRootOf(process.cwd()) ?? repositoryRootOf(dirname(path));
    return root === undefined ? shownPath(path) : relative(root, path).replaceAll(sep, "/");
  }

  /** Beside JSON, which is all of standard output, it goes to standard error. */
  fixed(file: string): void {
    const stream = this.format === "json" ? process.stderr : process.stdout;
    print(`${paint("green", "Fixed", stream)} ${inert(file)}`, stream);
  }

  end(): void {
    if (this.format === "json") printJson(this.collected);
  }
}

function textLines(file: string, findings: readonly Finding[]): string[] {
  const shownFile = paint("bold", inert(file));
  return findings.map(
    ({ line, column, message }) => `${shownFile}${paint("dim", `:${line}:${column}:`)} ${inert(message)}`,
  );
}

function githubAnnotations(file: string, findings: readonly Finding[]): string[] {
  const data = (text: string): string => inert(text).replaceAll("%", "%25");
  const property = data(file).replaceAll(":", "%3A").replaceAll(",", "%2C");
  return findings.map(
    ({ line, column, message }) =>
      `::error file=${property},line=${line},col=${column},title=String Lists::${data(message)}`,
  );
}

export async function printDiff(path: string, before: string, after: string): Promise<void> {
  if (before === after) return;
  const { structuredPatch } = await import("diff");
  const hunks = structuredPatch(path, path, before, after, "", "", { context: 3, maxEditLength: MAX_DIFF_EDITS })
    ?.hunks ?? [wholeHunk(before, after)];
  print(paint("bold", `--- a/${inert(path)}\n+++ b/${inert(path)}`));
  for (const { oldStart, oldLines, newStart, newLines, lines } of hunks) {
    const shown = lines.map((line) => {
      const safe = inert(line.replace(/\r$/, "")) + (line.endsWith("\r") ? "\r" : "");
      return line[0] === "+" ? paint("green", safe) : line[0] === "-" ? paint("red", safe) : safe;
    });
    print(`${paint("dim", `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`)}\n${shown.join("\n")}`);
  }
}

function wholeHunk(
  before: string,
  after: string,
): { oldStart: number; oldLines: number; newStart: number; newLines: number; lines: string[] } {
  const [old, next] = [before, after].map((text) => text.replace(/\n$/, "").split("\n")) as [string[], string[]];
  const marked = (sign: string, lines: string[], text: string): string[] =>
    lines.map((line) => sign + line).concat(text.endsWith("\n") ? [] : "\\ No newline at end of file");
  return {
    oldStart: 1,
    oldLines: old.length,
    newStart: 1,
    newLines: next.length,
    lines: marked("-", old, before).concat(marked("+", next, after)),
  };
}
