import { SourceFile } from "../../document/source-file";
import { List } from "../../list/list";
import { Refusal, unlessRefused } from "../../text/refusal";
import { listsOf, nameTreeOf } from "./names";
import type { Link } from "./step-rules";

/**
 * How a front end opens the source of a link. It refuses a file that is absent or unreadable, and one that a symbolic
 * link leads out of the rules' folder. The same `SourceFile` for the same text spares reading its names again.
 */
export type SourceReader = (link: Link) => Promise<SourceFile>;

/** The sources of one file, and the way to them. */
export interface Following {
  readonly links: readonly Link[];
  readonly read: SourceReader;
}

export const NO_READER: SourceReader = () => Promise.reject(new Refusal("No other file can be read here."));
export const FOLLOWS_NOTHING: Following = { links: [], read: NO_READER };

/** The source of a link, with a list that can be read. The refusal names it. */
export async function soundSource(link: Link, read: SourceReader): Promise<SourceFile> {
  try {
    const source = await read(link);
    const { list, items } = await nameTreeOf(source, link.rule.like.list, link.rule.deep);
    if (!list && items.length === 0) throw new Refusal("It has no list.");
    return source;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`Its source ${link.source} cannot be read. ${error.message}`);
  }
}

/** The lists of a file that follow a source, each with its link. One that cannot be read is left out. */
export async function followedLists(file: SourceFile, links: readonly Link[]): Promise<Map<List, Link>> {
  const followed = new Map<List, Link>();
  for (const link of links) {
    const names = await unlessRefused(() => nameTreeOf(file, link.rule.list, link.rule.deep));
    for (const list of names ? listsOf(names) : []) followed.set(list, link);
  }
  return followed;
}
