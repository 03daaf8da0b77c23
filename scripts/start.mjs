// npm start [-- <folder>]: opens the folder, or a copy of examples/, with the extension.
import { cpSync, mkdtempSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { desktopObstacle } from "./lib/desktop.mjs";
import { findProgram, installPackages, root, run } from "./lib/process.mjs";
import { createProfile, scratchFolder } from "./lib/profile.mjs";
import { installInServer, startServer } from "./lib/server.mjs";
import { buildBundle, packVsix } from "./lib/vsix.mjs";

function chooseFolder(given) {
  if (given === undefined) {
    // It outlives this process, since a desktop window does and since it holds the user's edits.
    const copy = join(mkdtempSync(join(tmpdir(), "string-lists-")), "examples");
    cpSync(join(root, "examples"), copy, { recursive: true });
    return copy;
  }
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  console.error(`${folder} is not a folder.`);
  process.exit(1);
}

const folder = chooseFolder(process.argv[2]);
const firstFiles = process.argv[2] === undefined ? [join(folder, "start-here.md")] : [];
installPackages();
await buildBundle();
const code = desktopObstacle() ? undefined : findProgram("code", "code-insiders", "codium");
if (code) {
  console.log(`Opening ${folder} in desktop VS Code`);
  run(code, ["--new-window", `--extensionDevelopmentPath=${resolve(root)}`, folder, ...firstFiles]);
} else {
  const scratch = scratchFolder();
  const data = createProfile(join(scratch, "data"));
  installInServer(data, packVsix(join(scratch, "string-lists.vsix"), { stdio: ["ignore", "ignore", "inherit"] }));
  const server = await startServer(data);
  const payload = JSON.stringify(firstFiles.map((file) => ["openFile", server.remoteUri(file)]));
  console.log(
    `\nOpen this address in a browser to edit ${folder}. Ctrl+C stops the server.\n\n${server.addressOf(folder, { payload })}\n`,
  );
  await server.exited;
}
