import { ORDERS, type Order } from "../core/ordering";
import type { FileFacts } from "../document/profile";
import { arrayOf, oneOf, someText } from "../operations/checks";
import { messageOf } from "../text/refusal";
import { compileGlob, inAnyCase, inAnyFolder, type Matcher } from "./globs";
import { parseRules, type Rule } from "./rules";

export const SECTION = "stringLists";

/** The `stringLists.*` settings that bear on results, as the user wrote them. */
export interface RawSettings {
  readonly defaultOrder?: unknown;
  readonly locale?: unknown;
  readonly files?: unknown;
  readonly keepSorted?: unknown;
}

/** The `stringLists.*` members of a settings object, without that prefix. */
export function ownSettings(all: Readonly<Record<string, unknown>>): RawSettings {
  const own = Object.entries(all).flatMap(([name, value]) =>
    name.startsWith(`${SECTION}.`) ? [[name.slice(SECTION.length + 1), value]] : [],
  );
  return Object.fromEntries(own) as RawSettings;
}

export const DEFAULT_LIST_FILES = [
  "*.txt",
  "*.list",
  "*.lst",
  "*.dic",
  ".*ignore",
  "AUTHORS",
  "CONTRIBUTORS",
  "!CMakeLists.txt",
  "!{LICENSE,LICENCE,UNLICENSE,COPYING,NOTICE}{,-*,_*,.*}.txt",
  "!*[-_.]{LICENSE,LICENCE}.txt",
  "!ThirdPartyNotices.txt",
  "!**/LICENSES/*",
];

interface ListFiles {
  readonly globs: readonly string[];
  readonly matches: Matcher;
}

/** The settings of one folder, compiled. What is wrong in them is in `errors`, and the rest applies. */
export class FolderSettings {
  readonly rules: readonly Rule[];
  readonly errors: readonly string[];
  private readonly listFiles: ListFiles;

  constructor(private readonly raw: RawSettings = {}) {
    const { rules, errors } = parseRules(raw.keepSorted ?? [], this.locale);
    try {
      this.listFiles = compileListGlobs(raw.files ?? DEFAULT_LIST_FILES, errors);
    } catch (error) {
      errors.push(`${messageOf(error)} The default of ${SECTION}.files is used.`);
      this.listFiles = compileListGlobs(DEFAULT_LIST_FILES, errors);
    }
    this.rules = rules;
    this.errors = errors;
  }

  /** The globs that the list files and the files with rules match. */
  get globs(): string[] {
    return [...this.listFiles.globs, ...this.rules.map(({ files }) => files.replace(/^\.?\//, ""))];
  }

  isListFile(path: string): boolean {
    return this.listFiles.matches(path);
  }

  /** The rules whose glob matches the file; a later one overrides an earlier. */
  rulesFor({ path, isUntitled }: FileFacts): Rule[] {
    return isUntitled ? [] : this.rules.filter(({ matches }) => matches(path));
  }

  /** Undefined unless a setting names one. */
  get defaultOrder(): Order | undefined {
    const { defaultOrder } = this.raw;
    return defaultOrder === undefined ? undefined : oneOf(ORDERS)(defaultOrder, `The setting ${SECTION}.defaultOrder`);
  }

  /** Checked where it is used, so that a bad one does not stop the other orders. */
  get locale(): string {
    return (this.raw.locale ?? "en") as string;
  }
}

function compileListGlobs(setting: unknown, errors: string[]): ListFiles {
  const isSound = (glob: string): boolean => {
    try {
      return Boolean(compileGlob(inAnyFolder(glob.replace(/^!/, ""))));
    } catch (error) {
      errors.push(`A glob of ${SECTION}.files is ignored. ${messageOf(error)}`);
      return false;
    }
  };
  const globs = arrayOf(someText)(setting, `${SECTION}.files`).filter(
    (glob) => DEFAULT_LIST_FILES.includes(glob) || isSound(glob),
  );
  const included = globs.filter((glob) => !glob.startsWith("!")).map(inAnyFolder);
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => inAnyFolder(glob.slice(1)));
  const anyOf = (some: readonly string[]): Matcher => {
    const tests = some.map((glob) => compileGlob(glob, { ignoreCase: true }));
    return (path) => tests.some((test) => test(path));
  };
  const [isIncluded, isExcluded] = [anyOf(included), anyOf(excluded)];
  return { globs: included.map(inAnyCase), matches: (path) => isIncluded(path) && !isExcluded(path) };
}
