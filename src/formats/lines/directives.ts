import type { Directive } from "../../text/lines";

export const forStretch = (example: string, words: RegExp): Directive => ({ example, words, governs: "stretch" });
export const forNextLine = (example: string, words: RegExp): Directive => ({ example, words, governs: "next line" });

/** What the owner of a list writes above it, or first in it, to keep its order. */
export const KEEP_ORDER = forStretch("# do not sort", /^(?:do not sort|keep order)\b/i);

/** The directives of editors, and of tools that read many languages. Those of one language are declared with it. */
export const COMMON_DIRECTIVES: readonly Directive[] = [
  KEEP_ORDER,
  forStretch("// #region Colours", /^(?:region\b(?! [a-z])|endregion\b)/),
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
