import { groupBy } from "../core/groups";
import type { Span } from "../core/indexes";
import { SourceFile } from "../document/source-file";
import type { Format } from "../formats/format";
import type { List } from "../list/list";
import { identitiesOf, itemNames } from "../list/sameness";
import type { KeptFile } from "../rules/kept-file";
import { indentationAt } from "../text/lines";
import { quoted } from "../text/refusal";
import { boundNames } from "./bound-names";
import { counterpartsIn, spanOfKept } from "./counterparts";
import { decide } from "./decisions";
import { namedItems } from "./named-items";
import { mapVersions, type Versions } from "./versions";

/** Something that is wrong with a merge that has no conflict. */
export interface Defect {
  readonly reason: string;
  /** The text of the base in which it arose; absent if that is not known. */
  readonly inBase?: Span;
}

/** Reads the result of a merge back: it must parse, and hold each name as often as it should. `prepared` are the versions whose lines were merged. */
export async function defectsOf(models: Versions<KeptFile>, merged: KeptFile, prepared = models): Promise<Defect[]> {
  const errorCount = async ({ file }: KeptFile): Promise<number> => (await file.outline()).errors.length;
  if ((await errorCount(merged)) > (await errorCount(models.ours)) + (await errorCount(models.theirs)))
    return [{ reason: "Together, the changes of both sides make a syntax error." }];
  return [...(await keptListDefects(prepared, merged)), ...(await repeatedNames(models, merged, prepared))];
}

const RIVALS = "Both sides changed one item of a list.";

async function keptListDefects(models: Versions<KeptFile>, merged: KeptFile): Promise<Defect[]> {
  const results = await counterpartsIn({ ours: models.ours, theirs: merged });
  const resultOf = new Map(results.map(({ ours, theirs }) => [ours.keeper, theirs.keeper.list]));
  return (await counterpartsIn(models)).flatMap((placed) => {
    const result = resultOf.get(placed.ours.keeper);
    const lists = mapVersions(placed, ({ keeper }) => keeper.list);
    if (!result || holdsEachName(lists, result)) return [];
    return { reason: RIVALS, inBase: placed.base && spanOfKept(placed.base.keeper) };
  });
}

/** Where both sides changed an item that neither removed, the merge of lines has found the changes to lie apart. */
function holdsEachName(lists: Versions<List>, result: List): boolean {
  const { merged: held, ...items } = namedItems(lists, result);
  const counts = groupBy(held, ({ name }) => name);
  for (const { items: namesakes, merged } of decide(items, "ignoring renames")) {
    const { base, ours, theirs } = namesakes;
    const { name } = [...base, ...ours, ...theirs][0]!;
    const isEverywhere = [base, ours, theirs].every((each) => each.length === base.length && each[0]?.name === name);
    if (!merged && !isEverywhere) return false;
    if ((counts.get(name)?.length ?? 0) !== (merged ?? base).length) return false;
    counts.delete(name);
  }
  return counts.size === 0;
}

/** A name that may stand only once in its scope, and the list that has it. */
interface Claim {
  readonly scope: string;
  readonly name: string;
  readonly list?: List;
}

/** The keys, requirements, imported names and anchors that the result has twice in one scope, and neither side does. */
export async function repeatedNames(
  models: Versions<KeptFile>,
  merged: KeptFile,
  prepared = models,
): Promise<Defect[]> {
  const repeatsIn = async ({ file }: KeptFile): Promise<Claim[]> =>
    [...groupBy(await claimsIn(file), ({ scope, name }) => `${scope} ${name}`).values()].flatMap(
      (same) => same[1] ?? [],
    );
  const repeats = await repeatsIn(merged);
  if (repeats.length === 0) return [];
  const known = new Set(
    [...(await repeatsIn(models.ours)), ...(await repeatsIn(models.theirs))].map(({ name }) => name),
  );
  const oldLists = groupBy((await prepared.base?.file.namedLists()) ?? [], ({ info }) => info.name);
  return repeats
    .filter(({ name }) => !known.has(name))
    .map(({ list, name }) => ({
      reason: `Together, the changes of both sides have ${quoted(name)} twice.`,
      inBase: list?.info.name === undefined ? undefined : oldLists.get(list.info.name)?.[0]!.info,
    }));
}

const ANCHOR = /(?<=(?:^|[-:?]\s|[[{,])[ \t]*)&[^\s,[\]{}]+|^---/gm;

async function claimsIn(file: SourceFile): Promise<Claim[]> {
  const { format, isOneList } = file.profile;
  const lists = isOneList === "always" ? [await file.lines()] : (await file.outline()).lists;
  const claims = lists.flatMap((list) => claimsOf(list, format));
  if (!format.languageIds.startsWith("yaml")) return claims;
  let document = 0;
  for (const [mark] of file.text.matchAll(ANCHOR)) {
    if (mark === "---") document++;
    else claims.push({ scope: `document ${document}`, name: mark });
  }
  return claims;
}

function claimsOf(list: List, { languageIds }: Format): Claim[] {
  const { kind, start, path } = list.info;
  const inScope = (scope: string, names: readonly string[]): Claim[] => names.map((name) => ({ scope, name, list }));
  if (kind === "mapping" || kind === "members") return inScope(`list ${start}`, identitiesOf(list));
  if (kind === "statements" && path?.stem === "imports") {
    const isLocal = languageIds !== "go" && indentationAt(list.layout.text, start) !== "";
    const names = list.values.toArray().flatMap((statement) => boundNames(statement, languageIds));
    return inScope(isLocal ? `list ${start}` : "file", names);
  }
  if (kind === "statements" && path?.stem === "exports")
    return inScope(
      "exports",
      list.values.toArray().flatMap((statement) => boundNames(statement.replace(/^export\b/, "import"), languageIds)),
    );
  if (kind === "statements" && path?.stem === "modules") return inScope(`list ${start}`, list.names() ?? []);
  if (list.verdict.level !== "free") return [];
  const trusted = itemNames(list, list.layout.naming).filter(({ isTrusted }) => isTrusted);
  return inScope(
    `list ${start} ${kind}`,
    trusted.map(({ text }) => text),
  );
}
