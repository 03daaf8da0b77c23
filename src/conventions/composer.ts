import { dependencyReading } from "../list/readings/members";
import { sortedAs, type Convention } from "./convention";

/** What is no package, but a part of the platform, in Composer's order. */
const PLATFORM = [
  /^php(?:-(?:64bit|ipv6|zts|debug))?$/,
  /^hhvm$/,
  /^ext-[^/]+$/,
  /^lib-[^/]+$/,
  /^composer(?:-(?:plugin|runtime)-api)?$/,
];

/** As PHP's `strnatcmp`: digits count by their value, and capitals come first. */
function keyOf(name: string): string {
  const rank = PLATFORM.findIndex((pattern) => pattern.test(name));
  return `${rank < 0 ? PLATFORM.length : rank}-${name.replace(/\d+/g, (digits) => digits.padStart(12, "0"))}`;
}

export const COMPOSER: readonly Convention[] = [
  {
    example: ["composer.json", '{"require": {"acme/http": "^2", "php": "^8.2"}}'],
    files: /^composer\.json$/,
    presets: {
      composer: {
        description: "The requirements of composer.json",
        files: ["**/composer.json"],
        lists: ["/require", "/require-dev"],
      },
    },
    kinds: ["mapping"],
    lists: /^\/require(?:-dev)?$/,
    meaning: (layout) => ({
      ...sortedAs("requirements", "as Composer does", { keyOf })(layout),
      readings: [dependencyReading(/^([\w./-]+)[:@](\S.*)$/)],
    }),
  },
];
