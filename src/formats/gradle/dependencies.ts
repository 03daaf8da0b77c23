import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { lineEnd, lineStart } from "../../text/lines";
import type { ListFinder } from "../format";
import { importLines } from "../lines/common-kinds";
import { readLines } from "../lines/line-reader";
import { namedLines } from "../lines/named-lines";

export const GRADLE_DEPENDENCY = importLines(
  "implementation 'org.example:zip:1.0'",
  /^["']?(?:\w*(?:[iI]mplementation|[aA]pi|[cC]ompile|[rR]untime|[pP]rocessor|Plugins|Checks|Desugaring|development)(?:Only)?|classpath|(?:kapt|ksp)\w*|optional|provided\w*)["']?[\s(]+(?:\w+[\s(]+)?["']?(?<name>:?[\w.-]+(?::[\w.-]+)?).*$/,
);

/** The runs of dependencies in each `dependencies { … }` of a build file, in Groovy or in Kotlin. */
export const findGradleDependencies: ListFinder = ({ source, dialect }) => {
  const { text, id = "" } = source;
  if (!/\.gradle(?:\.kts)?$/i.test(id)) return [];
  return Array.from(text.matchAll(/^([ \t]*)(?:[\w.]+\.)?dependencies[ \t]*\{[ \t]*\r?\n/gm)).flatMap(
    ({ 0: opening, 1: indent, index }) => {
      const start = index + opening.length;
      const closer = text.indexOf(`\n${indent}}`, start - 1);
      if (closer < start) return [];
      const { cells } = finish(
        readLines(source, { start, end: lineEnd(text, closer - 1) }, { dialect, comments: "travel" }),
      );
      const runs: Span[] = [];
      let goesOn = false;
      for (let at = 0; at < cells.count; at++) {
        const cell = cells.at(at);
        const isDependency = GRADLE_DEPENDENCY.pattern.test(text.slice(cell.body, lineEnd(text, cell.body)));
        if (isDependency)
          runs.push({ start: goesOn ? runs.pop()!.start : lineStart(text, cell.start), end: lineEnd(text, cell.end) });
        goesOn = isDependency;
      }
      const cursorSpan =
        runs.length === 1 && runs[0]!.start === start ? { start: index, end: runs[0]!.end } : undefined;
      return runs.map((run) =>
        namedLines(
          source,
          { ...dialect, usesOf: undefined },
          { ...run, name: "dependencies", kind: GRADLE_DEPENDENCY, cursorSpan },
        ),
      );
    },
  );
};
