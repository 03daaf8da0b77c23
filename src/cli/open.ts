import { resolve } from "node:path";
import { UNNAMED_LIST, type FileFacts } from "../files/profile";
import { TextFile } from "../files/text-file";
import { Refusal } from "../text/refusal";
import { Projects, type Project } from "./config";
import { readBytes, readStandardInput, replaceBytes } from "./disk";
import { decode, type Decoded } from "./encodings";

/** The flags that every command has. */
export interface CommonFlags {
  readonly config?: string;
  readonly encoding?: string;
}

export interface Opened extends Pick<Decoded, "encode"> {
  readonly file: TextFile;
  /** Writes the text, unless it is the one that was read. Returns whether it wrote. */
  save(text: string): Promise<boolean>;
}

/** The encoding of a file that has no byte-order mark, if anything names one. */
export function encodingFor(
  _bytes: Buffer,
  _facts: FileFacts,
  project: Project,
  flags: CommonFlags,
): string | undefined {
  return flags.encoding ?? project.encoding;
}

/** Reads `bytes`, which are those of the file at `path`, as the file that `facts` describe. */
export async function openBytes(
  path: string,
  bytes: Buffer,
  facts: FileFacts,
  project: Project,
  flags: CommonFlags,
): Promise<Opened> {
  const { text, encode } = await decode(bytes, encodingFor(bytes, facts, project, flags));
  const save = async (next: string): Promise<boolean> => {
    if (next !== text) await replaceBytes(path, bytes, encode(next));
    return next !== text;
  };
  return { file: new TextFile(text, facts, project.settings), encode, save };
}

/** Opens the file at `path`, or standard input, with the format and the rules of a file called `name`. */
export async function openOne(path: string | undefined, name: string | undefined, flags: CommonFlags): Promise<Opened> {
  const project = new Projects(flags.config).of(resolve(name ?? "-"));
  // With a bad rule, the list's order is in doubt.
  if (project.settings.errors.length > 0) throw new Refusal("Mend the settings first.");
  const bytes = path === undefined ? await readStandardInput() : readBytes(path);
  return openBytes(
    path ?? "",
    bytes,
    name === undefined ? UNNAMED_LIST : project.factsOf(resolve(name)),
    project,
    flags,
  );
}
