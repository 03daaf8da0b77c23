// YAML that is a template, as Helm's and Jinja's are. It is YAML only once it is rendered.

import { firstIndexWhere, type Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import { lineEnd, lineStart } from "../../text/lines";
import { DASH, KEY } from "../blocks/kinds";
import { findBlocks } from "../blocks/reach";
import type { Found, Reader, SyntaxFault } from "../found";
import { declarative, hashComments, type Dialect } from "../lines/dialects";

const TEMPLATE: Dialect = {
  ...declarative(hashComments()),
  staysPut: /^(?:\{\{(?!.*\}\}"?:(?:\s|$))|---(?:\s|$))/,
  blockKinds: [KEY, DASH],
};

/** `read`, but where the marks of a template keep a text from parsing, a cursor and a selection mean its blocks. */
export function orAsTemplate(read: Reader): Reader {
  return function* (source, scope): Work<Found> {
    const found = yield* read(source, scope);
    if (found.errors.length === 0 || !isTemplate(source.text, found)) return found;
    const places = found.errors.map(({ at }) => at).sort((a, b) => a - b);
    const isSound = ({ start, end }: Span): boolean =>
      (places[firstIndexWhere(places.length, (at) => places[at]! >= start)] ?? Infinity) > end;
    const lists = found.lists.filter(isSound).map((list) => ({ ...list, cursorSpan: null }));
    return { lists, errors: [], reach: findBlocks({ source, dialect: TEMPLATE }) };
  };
}

function isTemplate(text: string, { errors }: Found): boolean {
  // A workflow's `${{` is none, and the parser may stumble a line after the mark.
  const hasMarkNear = ({ at }: SyntaxFault): boolean =>
    /(?<![$"'])\{\{[-\s]*[.$\w/]|^\s*\{%/m.test(
      text.slice(lineStart(text, Math.max(0, lineStart(text, at) - 1)), lineEnd(text, at)),
    );
  return errors.slice(0, 20).some(hasMarkNear);
}
