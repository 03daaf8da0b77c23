// Temporary folders, and the built program run in them.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "../..");
const PROGRAM = join(ROOT, "dist/cli.js");
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "string-lists-")));
process.once("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

const GIT_ENV = {
  GIT_CONFIG_GLOBAL: join(scratch, "no-config"),
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.invalid",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.invalid",
  GIT_EDITOR: "true",
};

class Project {
  root = fs.mkdtempSync(join(scratch, "project-"));
  program = PROGRAM;

  /** `files` maps paths to their contents. */
  constructor(files = {}, rules = undefined) {
    this.write({ ...files, ...(rules && settingsFile({ "stringLists.keepSorted": rules })) });
  }

  path(name) {
    return join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  bytes(name) {
    return fs.readFileSync(this.path(name));
  }

  read(name) {
    return this.bytes(name).toString();
  }

  spawn(program, args, options = {}) {
    const env = { ...process.env, ...GIT_ENV, ...options.env };
    const result = spawnSync(program, args, { cwd: this.root, encoding: "utf8", maxBuffer: 2 ** 28, ...options, env });
    if (result.error && result.error.code !== "EPIPE") throw result.error;
    return { status: result.status ?? result.signal, stdout: result.stdout, stderr: result.stderr };
  }

  /** Runs a program that must succeed, and gives its output. */
  must(program, ...args) {
    const { status, stdout, stderr } = this.spawn(program, args);
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  }

  /** `args` is an array, or words between spaces. `options.node` are flags for Node. */
  run(args, options = {}) {
    const words = typeof args === "string" ? args.split(" ") : args;
    const result = this.spawn(process.execPath, [...(options.node ?? []), this.program, ...words], options);
    assert.doesNotMatch(result.stderr.toString(), /^\s+at /m, "no stack trace");
    return result;
  }

  /** The output of a run that must end well, and say nothing else but how much it checked. */
  output(args, options) {
    const { status, stdout, stderr } = this.run(args, options);
    assert.deepEqual([status, stderr.toString().replace(/^Checked .*\n/, "")], [0, ""]);
    return stdout;
  }

  /** Checks that a run ends with an error. */
  fails(args, message, options) {
    const { status, stderr } = this.run(args, options);
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
}

const settingsFile = (settings) => ({ ".vscode/settings.json": JSON.stringify(settings) });
const marked = (...lines) => `# keep-sorted start\n${lines.join("\n")}\n# keep-sorted end\n`;

module.exports = { marked, PROGRAM, Project, ROOT, settingsFile };
