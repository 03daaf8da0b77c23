import type { Layout } from "../list/layout";
import { fixed, type Meaning, type Tie } from "../list/meaning";
import { quoted } from "../text/refusal";
import { always, dependenciesSortedAs, SAMPLE, sampleOf, type Convention, type Place } from "./convention";

const POSTCSS_PLUGIN = /^(?:autoprefixer|cssnano|tailwindcss|@tailwindcss\/|(?:@[\w-]+\/)?postcss-)/;

function meaningOfPlugins(layout: Layout, { fileName, stem, start }: Place): Meaning | undefined {
  const around = `${fileName} ${stem()} ${layout.text.slice(Math.max(0, start - 60), start)}`;
  const isOfPostcss =
    /postcss/i.test(around) ||
    (layout.syntax.items.kind === "members" && sampleOf(layout).some((key) => POSTCSS_PLUGIN.test(key)));
  return isOfPostcss ? { verdict: fixed("PostCSS runs its plugins in this order.") } : undefined;
}

const HANDLER = /^(?:on:?[a-z]|@|v-on:)/;
const BINDING = /^(?:bind:|use:|v-model)/;

/** The handlers of a tag run in their order, and a binding is one of them. */
function tiesOfHandlers({ values }: Layout): Tie[] {
  const names = values.toArray();
  const eventOf = (name: string): string => name.split(/[|.]/, 1)[0]!;
  const mayMeet = (one: string, other: string): boolean =>
    HANDLER.test(one) && (BINDING.test(other) || (/^on:/.test(one) && eventOf(one) === eventOf(other)));
  return names.flatMap((later, second) =>
    names.slice(0, second).flatMap((earlier, first) => {
      const why = `${quoted(earlier)} and ${quoted(later)} run in their order.`;
      return mayMeet(earlier, later) || mayMeet(later, earlier) ? { first, second, why, isKept: true } : [];
    }),
  );
}

/** The settings of well-known tools. In most of these, order counts though they look like any others. */
export const TOOLS: readonly Convention[] = [
  {
    example: [".vscode/extensions.json", '{"recommendations": ["ms-python.python", "EditorConfig.EditorConfig"]}'],
    paths: /(?:^|\/)\.vscode\/extensions\.json$/,
    kinds: ["array"],
    lists: /^\/(?:r|unwantedR)ecommendations$/,
    meaning: dependenciesSortedAs("extensions", "by id", { order: "ignoreCase" }),
  },
  {
    example: ["string-lists.json", '{"keepSorted": [{"files": "b"}, {"files": "a"}]}'],
    files: /^(?:string-lists\.json|settings\.json|.*\.code-workspace)$/,
    kinds: ["array"],
    lists: /[/.]keepSorted$/,
    meaning: always(fixed("A later rule overrides an earlier one.")),
  },
  {
    example: ["postcss.config.js", "export default { plugins: { tailwindcss: {}, autoprefixer: {} } };"],
    kinds: ["mapping", "array"],
    lists: /(?:^|\/)plugins$/,
    meaning: meaningOfPlugins,
  },
  {
    example: ["a.cpp", "Point p = {.x = 1, .y = 2};"],
    files: /\.(?:cc|hh|[ch](?:pp|xx|\+\+)|h)$/,
    kinds: ["mapping"],
    meaning: always(fixed("C++ wants designators in the order in which their fields are declared.")),
  },
  {
    example: ["security.yaml", "security:\n  firewalls:\n    dev: {}\n    api: {}\n"],
    kinds: ["mapping", "array"],
    lists: /(?:^|\/security\/)(?:firewalls|access_control)$/,
    meaning: always(fixed("Symfony takes the first of these that matches a request.")),
  },
  {
    example: ["app_en.arb", '{"@hi": {"placeholders": {"name": {}, "age": {}}}}'],
    files: /\.arb$/,
    kinds: ["mapping"],
    lists: /\/placeholders$/,
    meaning: always(fixed("The order of placeholders is the order of the generated method's arguments.")),
  },
  {
    example: ["pyproject.toml", '[tool.pytest.ini_options]\nfilterwarnings = ["ignore", "error"]'],
    kinds: ["array"],
    lists: /(?:^|\/)filterwarnings$/,
    meaning: always(fixed("The last of these filters that matches a warning wins.")),
  },
  {
    example: ["a.svelte", "<input on:input={log} bind:value />"],
    files: /\.(?:svelte|vue)$/,
    kinds: ["attributes"],
    meaning: (layout) => (layout.cells.count < SAMPLE ? { ties: () => tiesOfHandlers(layout) } : undefined),
  },
];
