const { format } = require("node:util");

/** As `console.log`, in a form that gets from a VS Code host to the terminal. */
module.exports = (...parts) => console.log((process.env.STRING_LISTS_LOG_TAG ?? "") + format(...parts));
