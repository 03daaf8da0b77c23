import type { ActionId } from "../../engine/actions/table";
import { ACTIONS } from "../../service/actions";
import { namedTarget } from "../../service/perform";
import { otherItemsOf, SAMENESS_CHECKS, titleOf } from "../../service/reports";
import { isPlainListFile, type ListAddress } from "../../service/text-file";
import { counted, OrderRefusal, Refusal } from "../../text/refusal";
import { encodingFor, openBytes, openOne, readOne, type CommonFlags, type ReadInput } from "../open";
import { forFile, inert, note, paint, print, printJson, raiseStatus, reasonOf, Status, write } from "../output";
import { PlainLines } from "../plain-lines";
import { exclusively, replaceBytes } from "../writing/write";

export type EditFlags = CommonFlags &
  ListAddress & {
    readonly write?: boolean;
    readonly stdinFilename?: string;
    readonly with?: string;
    readonly withList?: string;
    readonly format?: string;
  } & Record<string, unknown>;

/** Runs a command on one list, and prints the resulting file or its report, or writes the file. */
export async function editFile(
  command: ActionId,
  given: string | undefined,
  flags: EditFlags,
  args: Record<string, unknown>,
): Promise<void> {
  const path = given === "-" ? undefined : given;
  if (path === undefined && flags.write) throw new Refusal("Standard input cannot be changed in place. Name a file.");
  if (path !== undefined && flags.stdinFilename !== undefined)
    throw new Refusal("--stdin-filename is for standard input, but a file is named.");
  const edit = async (): Promise<void> => {
    const input = await readOne(path, path ?? flags.stdinFilename, flags);
    const request = {
      ...(await withOtherFile(args, flags)),
      list: flags.list ?? (args.list as string),
      line: flags.line ?? (args.line as number),
    };
    const quick = process.stdout.isTTY && !flags.write ? undefined : await asPlainLines(command, request, input, flags);
    if (quick && flags.write) return quick.equals(input.bytes) ? undefined : replaceBytes(path!, input.bytes, quick);
    if (quick) return write(quick);
    const { file, encode, save } = await openBytes(path ?? "", input.bytes, input.facts, input.project, flags);
    const { text, remarks, report } = await file.run(command, request).catch((error: unknown) => {
      throw error instanceof OrderRefusal && ACTIONS[command].anyway
        ? new Refusal(`${error.message} Give --force to do it anyway.`)
        : error;
    });
    if (report?.isNegative) raiseStatus(Status.Problems);
    if (report && flags.format === "json") printJson(report.data);
    else if (report) show(report.text, (all) => all);
    else if (flags.write) await save(text);
    else show(text, encode);
    if (process.stderr.isTTY) for (const remark of remarks) note(`${remark}.`);
  };
  await forFile(path ?? flags.stdinFilename ?? "standard input", () =>
    flags.write ? exclusively(path!, edit) : edit(),
  );
}

function show(text: string, encode: (text: string) => string | Uint8Array): void {
  write(process.stdout.isTTY ? text.split(/\r?\n/).map(inert).join("\n") : encode(text));
}

/** The result of a plain `sort` or `dedupe` of a file that is known to be plain lines. */
async function asPlainLines(
  command: ActionId,
  request: Record<string, unknown>,
  { bytes, facts, project }: ReadInput,
  flags: EditFlags,
): Promise<Buffer | undefined> {
  if ((command !== "sort" && command !== "dedupe") || Object.values(request).some((value) => value !== undefined))
    return undefined;
  const isUtf8 = /^utf-?8$/i.test(encodingFor(bytes, facts, project, flags) ?? "utf8");
  const lines = isUtf8 ? PlainLines.of(bytes) : undefined;
  if (!lines || !(await isPlainListFile((count) => lines.head(count), facts, project.settings))) return undefined;
  return command === "sort" ? lines.sorted() : lines.deduped();
}

/** The arguments, with the list of `--with` and `--with-list` as their `with`. */
async function withOtherFile(
  { withKey, ...args }: Record<string, unknown>,
  flags: EditFlags,
): Promise<Record<string, unknown>> {
  const key = withKey === undefined ? undefined : SAMENESS_CHECKS.key(withKey, "--with-key");
  if (flags.with === undefined)
    return flags.withList === undefined ? args : { ...args, with: { list: flags.withList, key } };
  try {
    const { model } = (await openOne(flags.with, flags.with, flags)).file;
    const { list } = await namedTarget(model, flags.withList, { takesAllLines: true }, "program", true);
    const other = await otherItemsOf(
      list,
      key,
      args.key === undefined ? undefined : SAMENESS_CHECKS.key(args.key, '"key"'),
    );
    return { ...args, with: { ...other, name: titleOf(flags.with, list) } };
  } catch (error) {
    throw new Refusal(`${flags.with}: ${reasonOf(error)}`);
  }
}

export async function showLists(path: string, flags: CommonFlags & { readonly format: string }): Promise<void> {
  await forFile(path, async () => {
    const lists = await (await openOne(path, path, flags)).file.lists();
    if (flags.format === "json") return printJson(lists);
    for (const { name, line, count, keptSorted } of lists)
      print(
        [
          paint("bold", inert(name) || '""'),
          `line ${line}`,
          counted(count, "item"),
          ...(keptSorted ? ["kept sorted"] : []),
        ].join("\t"),
      );
  });
}
