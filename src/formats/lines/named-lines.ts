import type { Span } from "../../core/indexes";
import { finish } from "../../core/work";
import type { Layout, Reading } from "../../list/layout";
import type { Source } from "../../text/lines";
import type { FoundList } from "../found";
import type { Dialect, LineKind } from "./dialects";
import { readLines } from "./line-reader";

export interface NamedLines extends Span {
  /** The stem of its path, and what conventions know it by. */
  readonly name: string;
  readonly kind: LineKind;
  readonly cursorSpan?: Span;
}

/** The list of some whole lines of one kind, under a name. */
export function namedLines(
  source: Source,
  dialect: Dialect,
  { start, end, name, kind, cursorSpan }: NamedLines,
): FoundList {
  const layout = (reading?: Reading): Layout => {
    const options = {
      ...reading,
      dialect: { ...dialect, lineKinds: [kind] },
      top: start === 0 ? ("always" as const) : undefined,
    };
    return { ...finish(readLines(source, { start, end }, options)), topic: name, reading };
  };
  return { start, end, kind: "statements", name, cursorSpan, isNamedLast: true, layout };
}
