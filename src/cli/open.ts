import { basename, resolve } from "node:path";
import type { FileFacts } from "../document/profile";
import type { SourceFile } from "../document/source-file";
import { formatOf, languageIdsOf, profileOf, UNNAMED_LIST } from "../service/files";
import { TextFile } from "../service/text-file";
import { Refusal } from "../text/refusal";
import { Projects } from "./config";
import { readBytes, readStandardInput } from "./disk";
import { decode, type Decoded } from "./encodings";
import type { Project } from "./project";
import { Sources } from "./sources";
import { replaceBytes } from "./writing/write";

/** How many bytes are searched for the encoding that a file declares. */
const DECLARATION_REACH = 1024;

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

/** The encoding of a file that has no byte-order mark: that of the flag, of the file's own word, or of the settings. */
export function encodingFor(bytes: Buffer, facts: FileFacts, project: Project, flags: CommonFlags): string | undefined {
  const head = bytes.toString("latin1", 0, DECLARATION_REACH);
  const { declaredEncoding } = profileOf(facts, project.settings, head).format;
  const declared = declaredEncoding?.exec(head)?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says.
  return flags.encoding ?? declared?.replace(/^utf.*/i, "utf8") ?? encodingBySettings(facts, project);
}

export function encodingBySettings({ path, languageId }: FileFacts, project: Project): string | undefined {
  return project.encodingOf(() => (languageId ? [languageId] : languageIdsOf(formatOf(basename(path)))));
}

const sourcesByRun = new WeakMap<CommonFlags, Sources>();

function sourcesFor(flags: CommonFlags): Sources {
  const open = async (path: string, project: Project): Promise<SourceFile> =>
    (await openBytes(path, readBytes(path), project.factsOf(path), project, flags)).file.model.file;
  if (!sourcesByRun.has(flags)) sourcesByRun.set(flags, new Sources(open));
  return sourcesByRun.get(flags)!;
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
    if (next !== text) sourcesFor(flags).forget(path);
    return next !== text;
  };
  return { file: new TextFile(text, facts, project.settings, sourcesFor(flags).readerFor(project)), encode, save };
}

export interface ReadInput {
  readonly bytes: Buffer;
  readonly facts: FileFacts;
  readonly project: Project;
}

/** Reads the file at `path`, or standard input, as a file called `name`, which gives it a format and rules. */
export async function readOne(
  path: string | undefined,
  name: string | undefined,
  flags: CommonFlags,
): Promise<ReadInput> {
  const project = new Projects(flags.config).of(resolve(name ?? "-"));
  // With a bad rule, the list's order is in doubt.
  if (project.settings.errors.length > 0) throw new Refusal("Mend the settings first.");
  const bytes = path === undefined ? await readStandardInput() : readBytes(path);
  return { bytes, project, facts: name === undefined ? UNNAMED_LIST : project.factsOf(resolve(name)) };
}

export async function openOne(path: string | undefined, name: string | undefined, flags: CommonFlags): Promise<Opened> {
  const { bytes, facts, project } = await readOne(path, name, flags);
  return openBytes(path ?? "", bytes, facts, project, flags);
}
