import { cpSync, existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cached } from "./cache.mjs";
import { findProgram, run } from "./process.mjs";
import { installNode, nodePrefixIn } from "./server-node.mjs";
import { versionNamed } from "./versions.mjs";

const nodeBinary = (folder) => join(nodePrefixIn(folder), "bin", "node");
const workbench = (folder) => join(folder, "package", "lib", "vscode");

/** The VS Code server inside the npm package `code-server`, with the Node that it needs. */
export function installServer({ codeServer, node, watchdog } = versionNamed()) {
  const folder = cached(`server-${codeServer}`, (cwd) => {
    if (!findProgram("c++", "g++", "clang++")) throw new Error("The VS Code server needs a C++ compiler to set up.");
    installNode(cwd, node);
    run("npm", ["pack", "--silent", `code-server@${codeServer}`], { cwd });
    run("tar", ["-xzf", `code-server-${codeServer}.tgz`], { cwd });
    const env = {
      ...process.env,
      PATH: dirname(nodeBinary(cwd)) + delimiter + process.env.PATH,
      npm_config_nodedir: nodePrefixIn(cwd),
      // In conda-forge's build the headers of libuv lie beside Node's, and not among them.
      CPATH: join(nodePrefixIn(cwd), "include"),
    };
    for (const place of [workbench(cwd), join(workbench(cwd), "extensions")]) {
      run("npm", ["install", "--omit=dev", "--ignore-scripts"], { cwd: place, env });
    }
    run("npm", ["rebuild", "@vscode/spdlog", watchdog, "@parcel/watcher"], { cwd: workbench(cwd), env });
    if (existsSync(join(workbench(cwd), "node_modules/@vscode/ripgrep"))) addRipgrep(cwd);
    if (!existsSync(join(workbench(cwd), "node_modules/@vscode/spdlog/build"))) {
      throw new Error("npm did not build the server's native modules. Allow install scripts and try again.");
    }
  });
  return { node: nodeBinary(folder), main: join(workbench(folder), "out", "server-main.js") };
}

/** Older servers download the program that searches for files. A package has it too. */
function addRipgrep(cwd) {
  run("npm", ["install", "--ignore-scripts", "@vscode/ripgrep-universal@1.18.0"], { cwd });
  const programs = join(cwd, "node_modules/@vscode/ripgrep-universal/bin", `${process.platform}-${process.arch}`);
  cpSync(programs, join(workbench(cwd), "node_modules/@vscode/ripgrep/bin"), { recursive: true });
}
