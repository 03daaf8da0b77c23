import { join } from "node:path";
import { cacheRoot } from "./cache.mjs";

/** Why desktop VS Code is not to be used here; undefined if it may be. */
export function desktopObstacle() {
  if (process.env.STRING_LISTS_HOST === "server") return "STRING_LISTS_HOST is server";
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return "there is no display";
  return undefined;
}

/** The executable of a desktop build for tests, or the reason why none can be had. */
export async function findDesktopBuild({ desktop: version }) {
  const reason = desktopObstacle();
  if (reason) return { reason };
  const { downloadAndUnzipVSCode } = await import("@vscode/test-electron");
  try {
    return {
      executable: await downloadAndUnzipVSCode({ version, cachePath: join(cacheRoot, "desktop"), timeout: 10_000 }),
    };
  } catch (error) {
    return { reason: `the download failed (${error.message})` };
  }
}
