require("./support/cases")();
