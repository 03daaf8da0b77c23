import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../text/refusal";
import { readBytes, replaceBytes } from "./disk";
import { runGit } from "./git";

/** It fetches nothing, takes any file name, and leaves the merge to git where the program cannot run. */
export const DRIVER =
  'PATH="node_modules/.bin:$PATH" string-lists merge --marker-size %L -- %O %A %B %P; case $? in 0) ;; 1) exit 1 ;; *) git merge-file --marker-size %L -L ours -L base -L theirs %A %O %B || exit 1 ;; esac';
const ATTRIBUTE = "* merge=string-lists";

/** Makes the program the merge driver of the repository at `root`. */
export async function setUpDriver(root: string): Promise<void> {
  const { status, stderr } = runGit(root, ["config", "--local", "merge.string-lists.driver", DRIVER]);
  if (status !== 0) throw new Refusal(`git could not be configured. ${stderr?.toString().trim() ?? ""}`);
  const path = join(root, ".gitattributes");
  if (!existsSync(path)) return writeFileSync(path, `${ATTRIBUTE}\n`, { flag: "wx" });
  const bytes = readBytes(path);
  if (bytes.includes("merge=string-lists")) return;
  // A later line wins, so what the file says of some paths stays in force.
  const start = bytes.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0;
  const line = Buffer.from(ATTRIBUTE + (bytes.includes("\r\n") ? "\r\n" : "\n"));
  await replaceBytes(path, bytes, Buffer.concat([bytes.subarray(0, start), line, bytes.subarray(start)]));
}
