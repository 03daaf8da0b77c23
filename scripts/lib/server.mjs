import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { run } from "./process.mjs";
import { installServer } from "./server-install.mjs";

const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };

function folderArguments(data) {
  return ["--server-data-dir", data, "--user-data-dir", data, "--extensions-dir", join(data, "ext")];
}

export function installInServer(data, vsix, version) {
  const { node, main } = installServer(version);
  run(node, [main, ...folderArguments(data), "--install-extension", vsix], {
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Starts the VS Code server on loopback, behind a random token. */
export async function startServer(data, { extraArguments = [], extraEnv = {}, version } = {}) {
  const { node, main } = installServer(version);
  const token = randomBytes(24).toString("hex");
  const network = ["--host", "127.0.0.1", "--port", "0", "--connection-token", token];
  const terms = ["--telemetry-level", "off", "--accept-server-license-terms"];
  const child = spawn(node, [main, ...network, ...terms, ...folderArguments(data), ...extraArguments], {
    env: { ...env, ...extraEnv },
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "exit");
  const kill = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // The whole group has ended already.
    }
  };
  process.once("exit", kill);
  const port = await new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output = (output + chunk).slice(-4000);
      const match = /listening on (\d+)/.exec(output);
      if (match) resolve(match[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`The VS Code server ended at its start:\n${output}`)), reject);
  });
  return {
    exited,
    remoteUri: (path) => `vscode-remote://127.0.0.1:${port}${path}`,
    addressOf(workspace, query = {}) {
      const kind = workspace.endsWith(".code-workspace") ? "workspace" : "folder";
      return `http://127.0.0.1:${port}/?${new URLSearchParams({ tkn: token, [kind]: workspace, ...query })}`;
    },
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}
