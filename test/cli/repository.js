// Git repositories that have the program installed, and its merge driver set up.
const { chmodSync } = require("node:fs");
const { Project } = require("./project");

class Repository extends Project {
  constructor(files, rules) {
    super(files, rules);
    this.git("init", "-b", "main");
    this.write({ ".git/info/exclude": "node_modules\n" });
  }

  git(...args) {
    return this.must("git", ...args);
  }

  /** Puts the built program where npm would, or in its place a shell script. */
  install(folder = ".", script = `exec "${process.execPath}" "${this.program}" "$@"`) {
    const path = `${folder}/node_modules/.bin/string-lists`;
    this.write({ [path]: `#!/bin/sh\n${script}\n` });
    chmodSync(this.path(path), 0o755);
    return this;
  }

  commit(files) {
    this.write(files);
    this.git("add", ".");
    this.git("commit", "--allow-empty", "-m", "Change");
  }

  /** Leaves `main` checked out, with our files, beside a branch `other` with theirs. */
  diverge(base, ours, theirs) {
    this.commit(base);
    this.git("checkout", "-b", "other");
    this.commit(theirs);
    this.git("checkout", "main");
    this.commit(ours);
    return this;
  }

  merge(...flags) {
    return this.spawn("git", ["merge", ...flags, "other"]);
  }
}

/** A repository whose branches changed one file, after `init --merge-driver` with `flags`. */
function withDriver(name, [base, ours, theirs], flags = ["--all-files"]) {
  const repository = new Repository({ "string-lists.json": "{}" }).install();
  repository.output(["init", "--merge-driver", ...flags]);
  return repository.diverge({ [name]: base }, { [name]: ours }, { [name]: theirs });
}

module.exports = { Repository, withDriver };
