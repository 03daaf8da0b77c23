import { contains, overlaps } from "../../core/indexes";
import { indentationAt } from "../../text/lines";
import { BULLET } from "../blocks/kinds";
import { findBlocks } from "../blocks/reach";
import type { Finding } from "../format";
import type { FoundList, Reach } from "../found";
import type { Dialect } from "../lines/dialects";
import { sectionsReach } from "./sections";

const BULLETS: Dialect = { kind: "code", lineComments: [], quotings: [], proseBrackets: "", blockKinds: [BULLET] };
const CODE_INDENT = 4;

/** The sections, and the bullets that the parser takes for indented code where there is none: in MDX and in admonitions. */
export function markdownReach({ source, found }: Finding): Reach {
  const isIndented = (offset: number): boolean => indentationAt(source.text, offset).length >= CODE_INDENT;
  const isHidden = (list: FoundList): boolean =>
    isIndented(list.start) &&
    !found.lists.some((other) => overlaps(other, list)) &&
    !found.opaqueSpans?.some((opaque) => overlaps(opaque, list));
  const blocks = findBlocks({ source, dialect: BULLETS });
  const sections = sectionsReach({ source, found });
  return {
    *at(span, declaredOnly) {
      const mayBeHidden = isIndented(span.start) && !found.lists.some((list) => contains(list, span));
      if (mayBeHidden) yield* [...blocks.at(span)].filter(isHidden);
      yield* sections.at(span, declaredOnly);
    },
    named: (stem) => [...blocks.named(stem).filter(isHidden), ...sections.named(stem)],
  };
}
