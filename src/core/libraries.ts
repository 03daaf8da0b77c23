// Libraries that synchronous code needs now and then. An import would run them during activation.
interface Libraries {
  "ipaddr.js": typeof import("ipaddr.js");
  "picomatch/posix": typeof import("picomatch/posix");
  "semver/functions/parse": typeof import("semver/functions/parse");
}

/** The bundler resolves these calls, so they work in a web worker too. */
declare function require<Name extends keyof Libraries>(name: Name): Libraries[Name];

export const ipaddr = (): Libraries["ipaddr.js"] => require("ipaddr.js");
export const picomatch = (): Libraries["picomatch/posix"] => require("picomatch/posix");
export const semverParser = (): Libraries["semver/functions/parse"] => require("semver/functions/parse");
