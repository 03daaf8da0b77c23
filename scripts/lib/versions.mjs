/** The versions of VS Code that tests run in. `oldest` is that of `engines`. */
const VERSIONS = {
  // @vscode/test-electron 2.5 cannot launch 1.131 or later on macOS, where the executable has another name.
  newest: { desktop: "1.130.0", codeServer: "4.139.1", node: 24, watchdog: "@vscode/native-watchdog" },
  oldest: { desktop: "1.100.3", codeServer: "4.100.3", node: 20, watchdog: "native-watchdog" },
};

export function versionNamed(name = "newest") {
  if (Object.hasOwn(VERSIONS, name)) return VERSIONS[name];
  throw new Error(`There is no VS Code version "${name}". The versions are ${Object.keys(VERSIONS).join(", ")}.`);
}
