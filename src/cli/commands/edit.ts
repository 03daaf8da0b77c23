import type { ActionId } from "../../engine/actions/table";
import { ACTIONS } from "../../service/actions";
import type { ListAddress } from "../../service/text-file";
import { counted, OrderRefusal, Refusal } from "../../text/refusal";
import { openOne, type CommonFlags } from "../open";
import { forFile, inert, note, paint, print, printJson, write } from "../output";
import { exclusively } from "../writing/write";

export type EditFlags = CommonFlags &
  ListAddress & { readonly write?: boolean; readonly stdinFilename?: string } & Record<string, unknown>;

/** Runs a command on one list, and prints the resulting file or writes it. */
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
    const { file, encode, save } = await openOne(path, path ?? flags.stdinFilename, flags);
    const { text, remarks } = await file
      .run(command, {
        ...args,
        list: flags.list ?? (args.list as string),
        line: flags.line ?? (args.line as number),
      })
      .catch((error: unknown) => {
        throw error instanceof OrderRefusal && ACTIONS[command].anyway
          ? new Refusal(`${error.message} Give --force to do it anyway.`)
          : error;
      });
    if (flags.write) await save(text);
    else write(process.stdout.isTTY ? text.split(/\r?\n/).map(inert).join("\n") : encode(text));
    if (process.stderr.isTTY) for (const remark of remarks) note(`${remark}.`);
  };
  await forFile(path ?? flags.stdinFilename ?? "standard input", () =>
    flags.write ? exclusively(path!, edit) : edit(),
  );
}

export async function showLists(path: string, flags: CommonFlags & { readonly format: string }): Promise<void> {
  await forFile(path, async () => {
    const lists = await (await openOne(path, path, flags)).file.lists();
    if (flags.format === "json") return printJson(lists);
    for (const { name, line, count, keptSorted } of lists) {
      print(
        [
          paint("bold", inert(name) || '""'),
          `line ${line}`,
          counted(count, "item"),
          ...(keptSorted ? ["kept sorted"] : []),
        ].join("\t"),
      );
    }
  });
}
