import type { Directive } from "../../text/lines";

export const forStretch = (example: string, words: RegExp): Directive => ({ example, words, governs: "stretch" });
export const forNextLine = (example: string, words: RegExp): Directive => ({ example, words, governs: "next line" });

/** Matches words that ask to leave an order as it is, and not the same words where they ask for an order. */
export const KEEP_ORDER_WORDS = String.raw`(?:do not sort\b(?! (?:by hand|manually))|keep order(?![\w-])(?![^\n]{0,40}?(?<!(?:not|n't|never|no) (?:\w+ )?)\b(?:alphabeti|sorted|ascending|descending|lexic|a-z|by name)))`;

/** What the owner of a list writes above it, or first in it, to keep its order. */
export const KEEP_ORDER = forStretch("# do not sort", new RegExp(`^${KEEP_ORDER_WORDS}`, "i"));

/** The directives of editors, and of tools that read many languages. Those of one language are declared with it. */
export const COMMON_DIRECTIVES: readonly Directive[] = [
  KEEP_ORDER,
  forStretch("// #region Colours", /^(?:region\b(?! [a-z])|endregion\b)/),
  { ...forStretch("// #region birds", /^(?:pragma )?region\b/), closedBy: "endregion" },
  forStretch("// <editor-fold>", /^editor-fold\b/),
  forStretch("// @formatter:off", /^@formatter:o(?:ff|n)/),
  forStretch("# cspell:disable", /^(?:c[sS]pell|spell-checker): ?(?:disable|enable)(?![-:\w])/),
  forStretch("<!-- prettier-ignore-start -->", /^[\w-]+-ignore-(?:start|end)\b/),
  forStretch("/* eslint-disable */", /^\w+lint-(?:disable|enable)(?![-\w])/),
  forNextLine("// eslint-disable-next-line", /^[\w:-]+[-:]next(?:-line)?\b/),
  forNextLine("# prettier-ignore", /^@?[a-z]+(?:-[a-z]+)?-ignore(?![-\w])/),
  forNextLine("# renovate: datasource=npm", /^renovate:/),
  forNextLine("// noinspection Unused", /^noinspection /),
];
