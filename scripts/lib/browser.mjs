import { createRequire } from "node:module";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { cached } from "./cache.mjs";
import { findProgram, run } from "./process.mjs";

const PACKAGED_CHROMIUM = "143.0.4";

/** A headless Chromium that reaches nothing but loopback, and that tests can attach to at `debugPort`. */
export async function launchBrowser(debugPort) {
  const executablePath =
    process.env.STRING_LISTS_CHROMIUM ??
    findProgram("chromium", "chromium-browser", "google-chrome") ??
    (await packagedChromium());
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--remote-debugging-port=${debugPort}`,
  ];
  return chromium.launch({ executablePath, args });
}

/**
 * Playwright is sent a copy of each WebSocket frame, which adds a second to an edit of a million lines and would
 * flatter every ratio to it. It has no public switch for that.
 */
export function stopWatchingTraffic(page) {
  return page._connection.toImpl(page).delegate._mainFrameSession._client.send("Network.disable");
}

async function packagedChromium() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The tests need Chromium. Put it on PATH, or its path in STRING_LISTS_CHROMIUM.");
  }
  const folder = cached(`chromium-${PACKAGED_CHROMIUM}`, (cwd) =>
    run("npm", ["install", `@sparticuz/chromium@${PACKAGED_CHROMIUM}`], { cwd }),
  );
  const packaged = createRequire(join(folder, "package.json"))("@sparticuz/chromium");
  return (packaged.default ?? packaged).executablePath();
}
