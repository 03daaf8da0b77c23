// JSON Lines: a value on each line.

import { finish } from "../../core/work";
import type { Property } from "../../list/layout";
import { OPEN } from "../../list/meaning";
import { textFormat, type Format, type ListFinder } from "../format";
import type { FoundList } from "../found";
import { declarative, slashComments, type LineKind } from "../lines/dialects";
import { readLines } from "../lines/line-reader";
import { JSON_STRING } from "../quoting";
import { catalogue } from "../translations/catalogue";
import { spansOfMatches } from "../words/word-list";

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function propertiesOfValue(value: unknown): Property[] {
  return Object.entries(typeof value === "object" && value !== null ? value : {}).map(([name, member]) => ({
    name,
    text: typeof member === "string" ? member : JSON.stringify(member),
    properties: () => propertiesOfValue(member),
  }));
}

const ROW: LineKind = {
  example: '{"a": 1}',
  pattern: /^[{[].*[}\]]$/,
  verdict: OPEN,
  isSound: (line) => parsed(line) !== undefined,
  propertiesOf: (line) => propertiesOfValue(parsed(line)),
};

/** All the rows of the file, under its name. */
const findRows: ListFinder = ({ source, dialect }) => {
  const { text } = source;
  const whole = { start: 0, end: text.length };
  const fault: FoundList["fault"] = (lineOf) => {
    const broken = spansOfMatches(text, /^[ \t]*[{[].*/gm, 0).find(
      ({ start, end }) => parsed(text.slice(start, end)) === undefined,
    );
    return broken && `Line ${lineOf(broken.start)} is not one JSON value. Mend it first.`;
  };
  const list = catalogue(source, (reading) => finish(readLines(source, whole, { ...reading, dialect })));
  // A text that is JSON of several lines only has the wrong name.
  return /^\s*[{[]\s*\n/.test(text) ? [] : [{ ...list, kind: "array", isShown: false, fault }];
};

export const JSON_LINES: Format = {
  ...textFormat("jsonl", /\.(?:jsonl|ndjson)$/, { ...declarative(slashComments([JSON_STRING])), lineKinds: [ROW] }),
  finders: [findRows],
};
