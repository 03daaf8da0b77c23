import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, sep } from "node:path";
import { isInside } from "../paths";

/** No crash of Node, and no shell, ends with this. */
const CONFLICT_STATUS = 100;

/**
 * The command that git runs as the driver. It fetches nothing, and takes any file name.
 *
 * It looks for the program in `folders`, which count from the top of the working tree, and then in those of the main
 * working tree. Git 2.44 brought both the labels and the choice of the algorithm that its own merges use; an older one
 * leaves `%X` as it is. Whatever ends the program other than a merge or a conflict leaves the merge to git.
 */
export function driverLine(folders: readonly string[]): string {
  const places = folders.map((folder) =>
    posix
      .join(folder, "node_modules/.bin")
      .replace(/["$`\\]/g, "\\$&")
      .replaceAll("%", "%%"),
  );
  const inMainTree = places
    .filter((place) => !isAbsolute(place))
    .map((place) => `$(git rev-parse --git-common-dir)/../${place}`);
  return [
    `PATH="${[...places, ...inMainTree].join(":")}:$PATH"`,
    "set -- --diff-algorithm=histogram -L %X -L %S -L %Y",
    '[ "$3" = %%X ] && set -- -L ours -L base -L theirs',
    `string-lists merge --conflict-status ${CONFLICT_STATUS} --marker-size %L "$@" -- %O %A %B %P`,
    `case $? in 0) ;; ${CONFLICT_STATUS}) exit 1 ;; *) git merge-file --marker-size %L "$@" %A %O %B || exit 1 ;; esac`,
  ].join("; ");
}

/** The folders whose `node_modules` may hold the program, for the working tree at `root`. */
export function installFolders(root: string): string[] {
  const [ofProgram = ""] = (process.argv[1] ?? "").split(`${sep}node_modules${sep}`);
  const candidates = [ofProgram];
  for (let folder = process.cwd(); folder !== root && isInside(root, folder); folder = dirname(folder))
    candidates.push(folder);
  const home = [...candidates, root].find(
    (folder) => isInside(root, folder) && existsSync(join(folder, "node_modules/.bin/string-lists")),
  );
  if (home === undefined) return [""];
  // The other working trees cannot tell where a linked one lies.
  const isLinked = statSync(join(root, ".git")).isFile();
  const folders = [relative(root, home), "", ...(isLinked ? [home] : [])];
  return [...new Set(folders.map((folder) => folder.replaceAll(sep, "/")))];
}
