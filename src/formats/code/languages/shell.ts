import { doubtful, FREE, OPEN, type Verdict } from "../../../list/meaning";
import { hex, numbered, OCTAL, octalEscape } from "../../escapes";
import { hashComments, type Dialect } from "../../lines/dialects";
import { forNextLine } from "../../lines/directives";
import { sequel } from "../../lines/idioms";
import { bare, escaped, verbatim } from "../../quoting";
import { mayTakeValue } from "../../words/flags";
import { findPackages } from "../../words/packages";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { children, descendants, either, fields, path } from "../selectors";

const STRINGS = [
  bare(/^[\p{L}\p{N}_@%+:,./-][\p{L}\p{N}_@%+=:,./-]*$/u),
  verbatim("'"),
  escaped('"', { literal: "$`", special: /[$`]/, joinsLines: true }),
  escaped(
    "$'",
    {
      letters: "abefnrtv",
      numbered: numbered(`x${hex("1,2")}`, `u${hex("1,4")}`, OCTAL),
      numbersAreBytes: true,
      literal: '"?',
      opaque: /[cEU]/,
      unprintable: octalEscape,
    },
    "'",
  ),
];

const INSTALLER =
  /\b(?:apt(?:-get)?|apk|dnf|microdnf|yum|zypper|brew|pip3?|pipx|conda|gem|npm|pnpm|yarn|cargo|choco)\b[^;&|]*\s(?:install|add|remove|purge|del)\b[^;&|]*$/;
const SUBCOMMAND = /^(?:install|add|remove|purge|update|upgrade|del|run|exec|build|fi|done|then|do|else)$/;
/** How a line ends when the next word is a command. */
const AWAITS_COMMAND = /\b(?:RUN|then|do|else|sudo|exec)\s*\\$/;

/** The words of a command that backslashes continue, wherever a shell runs it. */
export const SHELL_COMMANDS: Pick<Dialect, "continues" | "commandVerdict" | "isPartOfCommand"> = {
  continues: true,
  commandVerdict(start: string): Verdict {
    if (INSTALLER.test(start)) return FREE;
    return /\bfor\s+\w+\s+in\b[^;]*$/.test(start)
      ? OPEN
      : doubtful("A command may know its arguments by their places.");
  },
  isPartOfCommand: (word, lineAbove) =>
    SUBCOMMAND.test(word) ||
    AWAITS_COMMAND.test(lineAbove) ||
    mayTakeValue(/(\S*)\s*\\$/.exec(lineAbove.slice(-100))?.[1] ?? ""),
};

const assigned = path(descendants("variable_assignment"), fields("name"));

const LANGUAGE: Language = {
  idioms: [sequel("done", /^(?:(?:else|elif)\b|(?:\{|fi|done|esac)[;)]*\s*$)/)],
  grammar: "bash",
  quotings: STRINGS,
  lists: [{ example: "a=(b a)", types: ["array"], separator: "", takesAnyString: true }],
  namers: { fields: { variable_assignment: "name" }, wrappers: [] },
  spread: /^"?\$(?:[@*]|\{(?:\w+\[[@*]\]|[@*]))/,
  isKeyed: (element) => /^\[[^\]]*\]\+?=/.test(element.text),
  cases: [
    {
      example: "case $x in\nb) f ;;\na) g ;;\nesac",
      label: "case",
      types: ["case_item"],
      goesOn: /(?<!;;)$/,
      constant: /[\w./=-]+/,
    },
  ],
  statements: [
    {
      example: "size=1",
      kind: "variable",
      types: ["variable_assignment"],
      targets: fields("name"),
      complete: (name) => `${name}=""`,
    },
    {
      example: "export SIZE=1",
      kind: "variable",
      types: ["declaration_command"],
      targets: either(assigned, children("variable_name")),
    },
    {
      example: "f() { :; }",
      kind: "function",
      types: ["function_definition"],
      targets: fields("name"),
      isHoisted: true,
    },
  ],
  blocks: ["program", "compound_statement", "do_group"],
  fullBlocks: ["compound_statement", "do_group"],
  trailers: ["heredoc_body"],
  functions: ["function_definition"],
  strings: ["string", "raw_string", "heredoc_body"],
  texts: ["string_content", "raw_string"],
  variables: /\$[{(#!]*\w+/g,
};

export const SHELL = codeFormat(
  {
    languageIds: "shellscript",
    arrayLiteral: { open: "(", close: ")", separator: " " },
    finders: [findPackages],
    fileNames: /\.(?:sh|bash)$|^\.bashrc$/,
    dialect: {
      ...hashComments(STRINGS.slice(1)),
      ...SHELL_COMMANDS,
      lineKinds: [{ example: "alias ll='ls -l'", pattern: /^alias (?<name>[\w.-]+)=.+$/, verdict: OPEN }],
      directives: [forNextLine("# shellcheck disable=SC2034", /^shellcheck disable/)],
    },
  },
  LANGUAGE,
);
