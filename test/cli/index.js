const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const runMocha = require("../run-mocha");

const names = readdirSync(__dirname).filter((name) => name.endsWith(".test.js"));
void runMocha(names.map((name) => join(__dirname, name)));
