import { isAscii, isUtf8 } from "node:buffer";
import { resolve } from "node:path";
import type { LineMerger } from "../merge/lines";
import type { Versions } from "../merge/versions";
import { allVersions, mapVersions, mergeFiles, mergeLines, presentVersions } from "../service/merging";
import { TextFile } from "../service/text-file";
import { Refusal } from "../text/refusal";
import { Projects } from "./config";
import { decode, isBinary, markedEncoding, type Decoded } from "./encodings";
import { mergeInGit, type MergedBytes, type MergeStyle } from "./git";
import { encodingFor, type CommonFlags } from "./open";
import { reasonOf, warn } from "./output";

/** Matches what decodes, but is no text: the bytes only happen to begin like UTF-16. */
const NO_TEXT = /[\0\p{Surrogate}]/u;

export interface MergeRequest {
  readonly stored: Required<Versions<Buffer>>;
  /** The path that gives the file a format and rules. */
  readonly name: string;
  readonly style: MergeStyle;
  /** What git makes of it; undefined where git turns it down. */
  readonly byGit: MergedBytes | undefined;
}

/** Merges the bytes of a file. Whatever stops us from reading its lists, it gets what git gives. */
export async function mergeBytes(request: MergeRequest, flags: CommonFlags): Promise<MergedBytes> {
  const { stored, name, style, byGit } = request;
  try {
    return await mergeLists(request, flags);
  } catch (error) {
    const merged = byGit ?? (await mergeWithoutGit(stored, style));
    warn(`${name}: Only its lines are merged. ${reasonOf(error)}`);
    return merged;
  }
}

async function mergeLists({ stored, name, style, byGit }: MergeRequest, flags: CommonFlags): Promise<MergedBytes> {
  const path = resolve(name);
  const project = new Projects(flags.config, { reportsErrors: false }).of(path);
  const [error] = project.settings.errors;
  if (error !== undefined) throw new Refusal(error);
  const facts = project.factsOf(path);
  const encodingOf = (bytes: Buffer): string | undefined => encodingFor(bytes, facts, project, flags);
  const decoded = await decodeAll(stored, encodingOf).catch((refusal: unknown) => {
    // A clean merge of a file that we cannot read needs no word from us.
    if (byGit?.hasConflicts === false) return undefined;
    throw refusal;
  });
  if (!decoded) return byGit!;
  const { base, ours, theirs } = mapVersions(decoded, ({ text }) => new TextFile(text, facts, project.settings));
  const byLines = byGit && {
    text: (await decode(byGit.bytes, encodingOf(stored.ours))).text,
    hasConflicts: byGit.hasConflicts,
  };
  const { text, hasConflicts, warning } = await mergeFiles({ base: base!, ours, theirs }, textMerger(style), byLines);
  const bytes = text === byLines?.text ? byGit!.bytes : decoded.ours.encode(text);
  if (warning !== undefined) warn(`${name}: ${warning}`);
  return { bytes, hasConflicts };
}

async function decodeAll(
  stored: Versions<Buffer>,
  encodingOf: (bytes: Buffer) => string | undefined,
): Promise<Versions<Decoded>> {
  if (!isOneEncoding(presentVersions(stored), encodingOf))
    throw new Refusal("Its versions are in different encodings.");
  return allVersions(mapVersions(stored, (bytes) => decodeText(bytes, encodingOf(bytes))));
}

async function decodeText(bytes: Buffer, encoding?: string): Promise<Decoded> {
  const decoded = isBinary(bytes, encoding) ? undefined : await decode(bytes, encoding);
  if (!decoded || (bytes.includes(0) && NO_TEXT.test(decoded.text)))
    throw new Refusal("It is a binary file, and was not merged.");
  return decoded;
}

/** UTF-8 without a byte-order mark decodes in many a code page too, so the bytes themselves have a say. */
function isOneEncoding(versions: readonly Buffer[], encodingOf: (bytes: Buffer) => string | undefined): boolean {
  const filled = versions.filter(({ length }) => length > 0);
  const names = new Set(filled.map((bytes) => markedEncoding(bytes) ?? encodingOf(bytes) ?? "utf8"));
  const kinds = new Set(filled.filter((bytes) => !isAscii(bytes)).map((bytes) => isUtf8(bytes)));
  return names.size <= 1 && kinds.size <= 1;
}

/** Git's own merge of lines, in the user's conflict style, or ours where there is no git. */
function textMerger(style: MergeStyle): LineMerger {
  return async (base, ours, theirs) => {
    const merged = mergeInGit(Buffer.from(base), Buffer.from(ours), Buffer.from(theirs), style);
    return merged
      ? { text: merged.bytes.toString(), hasConflicts: merged.hasConflicts }
      : mergeLines(base, ours, theirs, style.markerSize);
  };
}

/** For a machine without git, and for UTF-16, which git turns down. There the lines in which the sides differ are marked. */
async function mergeWithoutGit(stored: Required<Versions<Buffer>>, style: MergeStyle): Promise<MergedBytes> {
  if (presentVersions(stored).some((bytes) => bytes.includes(0))) {
    const { ours, theirs } = await allVersions(mapVersions(stored, (bytes) => decodeText(bytes)));
    const mark = ours.text.startsWith("\ufeff") ? "\ufeff" : "";
    const { text, hasConflicts } = await textMerger(style)(
      "",
      ours.text.slice(mark.length),
      theirs.text.replace(/^\ufeff/, ""),
    );
    return { bytes: ours.encode(mark + text), hasConflicts };
  }
  const { base, ours, theirs } = mapVersions(stored, (bytes) => bytes.toString("latin1"));
  const { text, hasConflicts } = await mergeLines(base!, ours, theirs, style.markerSize);
  return { bytes: Buffer.from(text, "latin1"), hasConflicts };
}
