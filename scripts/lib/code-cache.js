// Writes the bytecode of the built program. It is a process of its own, since V8's flags have to be those of a plain run.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { setFlagsFromString } = require("node:v8");
const { BUNDLES, cachePathIn, compileBundle } = require("../../dist/code-cache.js");

const dist = join(__dirname, "../../dist");
// Without this, a function is compiled only when it is first called, and so is missing from the cache.
setFlagsFromString("--no-lazy");
const scripts = BUNDLES.map((bundle) => compileBundle(dist, bundle));
setFlagsFromString("--lazy");
for (const [at, bundle] of BUNDLES.entries()) writeFileSync(cachePathIn(dist, bundle), scripts[at].createCachedData());
