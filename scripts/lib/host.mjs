import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { runTests, resolveCliArgsFromVSCodeExecutablePath } from "@vscode/test-electron";
import { launchBrowser, stopWatchingTraffic } from "./browser.mjs";
import { findDesktopBuild } from "./desktop.mjs";
import { root, run } from "./process.mjs";
import { createProfile, scratchFolder } from "./profile.mjs";
import { installInServer, startServer } from "./server.mjs";
import { versionNamed } from "./versions.mjs";

const SILENCE_LIMIT_MS = 5 * 60_000;
/** Tells the lines that tests print from the workbench's own. */
const LOG_TAG = "\u2063";
const SETTINGS = {
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.hotExit": "off",
  "git.enabled": false,
  "window.dialogStyle": "custom",
  "window.menuStyle": "custom",
  "window.titleBarStyle": "custom",
};

const desktops = new Map();

/**
 * Runs the module `entry`, which exports `run()`, in the extension host of a real VS Code. It can reach the window
 * through the debugging port in STRING_LISTS_DEBUG_PORT. With `vsix` that package is installed and used in place
 * of the checkout; `manifest` then overrides members of its `package.json`. `isTimed` is for benchmarks, and so is
 * `otherVsix`, the package of another extension to install beside ours.
 */
export async function runInHost({
  entry,
  folders = ["workspace"],
  vsix,
  otherVsix,
  manifest,
  env = {},
  settings = {},
  keybindings = [],
  isTimed = false,
  version: versionName,
}) {
  const version = versionNamed(versionName);
  if (!desktops.has(version)) desktops.set(version, await findDesktopBuild(version));
  const { executable, reason } = desktops.get(version);
  console.log(
    executable
      ? `Host: desktop VS Code ${version.desktop}`
      : `Host: code-server ${version.codeServer}, since ${reason}`,
  );
  const scratch = scratchFolder();
  const data = createProfile(join(scratch, "data"), { ...SETTINGS, ...settings });
  writeFileSync(join(data, "User", "keybindings.json"), JSON.stringify(keybindings));
  const workspace = createWorkspace(scratch, folders);

  for (const file of [vsix, otherVsix].filter(Boolean)) {
    if (executable) installOnDesktop(data, file, executable);
    else installInServer(data, file, version);
  }
  if (manifest) overrideManifest(join(data, "ext"), manifest);
  const debugPort = await freePort();
  const launch = {
    executable,
    version,
    isTimed,
    data,
    workspace,
    debugPort,
    entry: join(root, entry),
    // VS Code runs tests only for an extension under development, so an installed one needs a stand-in.
    development: vsix ? join(root, "test/host/driver") : root.replace(/[/\\]$/, ""),
    env: {
      ...env,
      STRING_LISTS_DEBUG_PORT: String(debugPort),
      STRING_LISTS_VSIX: vsix ?? "",
      STRING_LISTS_FOLDER: pathToFileURL(workspace).href,
    },
  };
  return executable ? runOnDesktop(launch) : runInServer(launch);
}

function createWorkspace(scratch, folders) {
  for (const folder of folders) mkdirSync(join(scratch, folder));
  if (folders.length === 1) return join(scratch, folders[0]);
  const file = join(scratch, "all.code-workspace");
  writeFileSync(file, JSON.stringify({ folders: folders.map((path) => ({ path })) }));
  return file;
}

function overrideManifest(extensions, overrides) {
  const path = join(
    extensions,
    readdirSync(extensions).find((name) => name.includes(".string-lists-")),
    "package.json",
  );
  const main = overrides.main && { main: relative(dirname(path), overrides.main) };
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), ...overrides, ...main }));
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

const desktopFolders = (data) => [`--user-data-dir=${data}`, `--extensions-dir=${join(data, "ext")}`];

function installOnDesktop(data, vsix, executable) {
  const [cli] = resolveCliArgsFromVSCodeExecutablePath(executable);
  run(cli, [...desktopFolders(data), "--install-extension", vsix]);
}

function runOnDesktop({ executable, data, workspace, debugPort, entry, development, env }) {
  return runTests({
    vscodeExecutablePath: executable,
    extensionDevelopmentPath: development,
    extensionTestsPath: entry,
    extensionTestsEnv: env,
    launchArgs: [
      workspace,
      "--enable-smoke-test-driver",
      ...desktopFolders(data),
      `--remote-debugging-port=${debugPort}`,
    ],
  }).then(
    () => true,
    () => false,
  );
}

async function runInServer({ version, isTimed, data, workspace, debugPort, entry, development, env }) {
  const server = await startServer(data, {
    version,
    extraArguments: ["--disable-workspace-trust", "--enable-smoke-test-driver"],
    extraEnv: { ...env, STRING_LISTS_LOG_TAG: LOG_TAG },
  });
  const browser = await launchBrowser(debugPort);
  let timer;
  try {
    const page = await browser.newPage({
      viewport: { width: 1200, height: 720 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    if (isTimed) await stopWatchingTraffic(page);
    let finish;
    const exitCode = new Promise((resolve) => (finish = resolve));
    const fail = (reason) => (console.error(reason), finish(1));
    timer = setTimeout(() => fail("The host has stopped answering."), SILENCE_LIMIT_MS * (isTimed ? 6 : 1));
    const chatter = [];
    page.on("crash", () => fail("The browser's page crashed."));
    await page.exposeFunction("codeAutomationLog", (_, parts) => {
      const line = parts.join(" ");
      if (!line.startsWith(LOG_TAG)) return chatter.push(line);
      timer.refresh();
      console.log(line.slice(LOG_TAG.length));
    });
    await page.exposeFunction("codeAutomationExit", finish);
    const payload = [
      ["extensionDevelopmentPath", server.remoteUri(development)],
      ["extensionTestsPath", server.remoteUri(entry)],
    ];
    await page.goto(server.addressOf(workspace, { payload: JSON.stringify(payload) }));
    if ((await exitCode) === 0) return true;
    console.error(chatter.slice(-10).join("\n"));
    return false;
  } finally {
    clearTimeout(timer);
    await browser.close();
    await server.stop();
  }
}
