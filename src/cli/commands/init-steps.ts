import { resolve } from "node:path";
import { groupBy } from "../../core/groups";
import type { WrittenStepRule } from "../../rules/in-step/step-rules";
import type { StepProposal } from "../../rules/suggest/locales";
import { globOf, SECTION } from "../../service/settings";
import { ruleText } from "../../service/suggestions";
import type { Finding } from "../../service/text-file";
import { counted, unlessRefused } from "../../text/refusal";
import { readBytes } from "../disk";
import { openBytes, type CommonFlags } from "../open";
import { inert, note, paint, print } from "../output";
import { Project } from "../project";

/** A proposed rule of `keepInStep`, with what `check` would make of it. */
export interface TriedStep {
  readonly rule: WrittenStepRule;
  /** The same, eased until it holds today. Undefined if it would then keep no file. */
  readonly holding: WrittenStepRule | undefined;
  /** How the followers stand, in words. */
  readonly state: string;
}

/** Reads the followers of a proposal, whose paths count from the current folder. */
export async function tryStep({ rule, followers }: StepProposal, flags: CommonFlags): Promise<TriedStep> {
  const project = new Project(process.cwd(), { [`${SECTION}.keepInStep`]: [rule] });
  const findings: { path: string; kind: Finding["kind"]; item?: string }[] = [];
  for (const path of followers) {
    const own = await unlessRefused(async () => {
      const { file } = await openBytes(resolve(path), readBytes(path), project.factsOf(resolve(path)), project, flags);
      return file.findings();
    });
    for (const finding of own ?? [{ kind: "syntax" as const }]) findings.push({ ...finding, path });
  }
  const byKind = groupBy(findings, ({ kind }) => kind);
  const allow = (["missing", "extra"] as const).find((kind) => byKind.has(kind));
  const extras = allow === "missing" ? (byKind.get("extra") ?? []) : [];
  const extraNames = [...new Set(extras.map(({ item }) => item!))];
  // A few old keys often linger in many files. Naming the keys is then the shorter rule.
  const isShorter = extraNames.length < new Set(extras.map(({ path }) => path)).size;
  const ignore = isShorter && extraNames.every((name) => /^[\w.-]+$/.test(name)) ? extraNames : undefined;
  const strays = new Set(
    findings.filter(({ kind }) => kind !== allow && !(ignore && kind === "extra")).map(({ path }) => path),
  );
  const files = strays.size === 0 ? rule.files : [rule.files, [...strays].map((path) => `!${globOf(path)}`)].flat();
  const counts = (["missing", "extra"] as const).flatMap((kind) =>
    byKind.has(kind) ? `${counted(byKind.get(kind)!.length, "item")} ${kind}` : [],
  );
  return {
    rule,
    holding:
      strays.size < followers.length
        ? { ...rule, files, ...(allow && { allow }), ...(ignore && { ignore }) }
        : undefined,
    state: [counted(followers.length, "follower"), ...counts].join(", "),
  };
}

export function describeStep({ rule, state }: TriedStep): void {
  print(`${inert(ruleText(rule))} ${paint("dim", `(${state})`)}`);
}

/** Says which rules were eased or left out so that `check` passes, and what to write to have it name every item. */
export function noteEasedSteps(steps: readonly TriedStep[]): void {
  for (const { rule, holding, state } of steps) {
    if (holding && ruleText(holding) === ruleText(rule)) continue;
    note(
      `Not in step today (${state}), so the rule is ${holding ? "eased" : "left out"}. To have check name each item, put this in "keepInStep": ${ruleText(rule)}`,
    );
  }
}
