require("./support/cases")({ all: process.env.STRING_LISTS_SUITE === "all-cases" });
