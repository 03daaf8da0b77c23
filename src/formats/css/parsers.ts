import type { Container } from "postcss";
import scss from "postcss-scss/lib/scss-parse";

// A file's own source map is not ours to read.
export const parseScss = (text: string): Container => scss(text, { map: { prev: false } });

/** CSS has no `//` comments, so a value may hold two slashes. */
export const parse = (text: string): Container => parseScss(text.replace(/(?<=[^\s*/])\/\/(?!\*)/g, "/_"));
