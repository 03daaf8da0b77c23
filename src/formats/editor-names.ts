import { once } from "../core/once";

/**
 * The other files that VS Code gives a language of ours, by its id. One that begins with a dot is an extension or a whole
 * name. Left out are those that only borrow the colours of a language, as `.erb` and `.fish` do.
 */
const NAMES: Readonly<Record<string, string>> = {
  clojure: ".cljx .clojure",
  coffeescript: ".cson .iced",
  cpp: ".cppm .ccm .cxxm .c++ .c++m .h++ .ino .inl .ipp .ixx .tpp .txx .hpp.in .h.in",
  csharp: ".csx .cake",
  fsharp: ".fsscript",
  groovy: ".gvy .jenkinsfile .nf",
  hlsl: ".hlsli .fx .fxh .vsh .psh .cginc .compute",
  html: ".shtml .xht",
  ignore: ".gitignore_global .git-blame-ignore-revs",
  java: ".jav",
  javascript: ".es6 .pac jakefile",
  json: ".code-profile .code-snippets .bowerrc .jscsrc .js.map .css.map .ts.map .har .jslintrc .jsonld .geojson .ipynb .vuerc composer.lock .watchmanconfig .jsfmtrc .jshintrc .hintrc bun.lock .ember-cli .tsbuildinfo",
  makefile: "ocamlmakefile",
  markdown: ".mkd .mdwn .mdown .markdn .mdtxt .mdtext .workbook",
  perl: ".psgi .t .rakumod .rakutest .nqp .p6 .pl6 .pm6",
  php: ".php4 .php5 .phtml .ctp",
  powershell: ".pssc .psrc",
  python: ".rpy .cpy .gyp .gypi .ipy .pyt sconstruct sconscript .build .bzlmod",
  r: ".rhistory .rprofile",
  ruby: ".rbx .rjs .ru .podspec .rbi guardfile podfile capfile cheffile hobofile vagrantfile appraisals rantfile berksfile thorfile puppetfile dangerfile brewfile fastfile appfile deliverfile matchfile scanfile snapfile gymfile",
  shellscript:
    ".bashrc .bash_aliases .bash_profile .bash_login .bash_logout .ebuild .eclass .profile .xprofile .xsession .xsessionrc .zsh .zshrc .zprofile .zlogin .zlogout .zshenv .zsh-theme .ksh .yashrc .yash_profile .envrc apkbuild pkgbuild zshrc zshenv zlogin zprofile zlogout",
  sql: ".dsql",
  tex: ".cls .bbx .cbx .ltx",
  vb: ".brs .bas .vba",
  xml: ".axml .axaml .bpmn .csl .csproj.user .dita .ditamap .fxml .jmx .launch .mxml .owl .proj .pubxml .rdf .rng .storyboard .tld .tmx .vcxproj.filters .wxi .wxl .wxs .xib .xul",
  yaml: ".eyaml .eyml .yaml-tmlanguage .winget",
};

/** These share an ending with files of another language. */
const OTHERS = /^(?:meson\.build|.*\.(?:nant|msbuild)\.build)$/;

const LANGUAGES = once(
  () => new Map(Object.entries(NAMES).flatMap(([id, names]) => names.split(" ").map((name) => [name, id] as const))),
);

export function editorLanguageOf(lowerName: string): string | undefined {
  const endings = Array.from(lowerName.matchAll(/\./g), ({ index }) => lowerName.slice(index));
  const name = [lowerName, ...endings].find((each) => LANGUAGES().has(each));
  return name === undefined || OTHERS.test(lowerName) ? undefined : LANGUAGES().get(name);
}
