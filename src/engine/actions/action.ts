import type { Runner } from "../../core/work";
import type { ChoiceOptions } from "../../document/choice/choice";
import { flag, type Checked, type Checks } from "../../operations/checks";
import { counted, Refusal } from "../../text/refusal";
import type { Operation } from "../prepare";
import { widened, type Target } from "../targets";
import type { Wording } from "../wording";
import type { Listing, ProgramListing } from "./listing";

/** A command that changes lists, apart from how a front end finds the file and asks for arguments. */
export interface Action<Shape extends Checks = Checks> {
  readonly checks: Shape;
  readonly listing: Listing;
  /** Absent if it needs a cursor. */
  readonly program?: ProgramListing;
  readonly wording: Wording;
  /** The title of the button that overrides a verdict. Only an action that has one takes `force`. */
  readonly anyway?: string;
  /** It may remove or rewrite every item, which is too much for a list that is only a guess at what a cursor means. */
  readonly isWholesale?: boolean;
  /** Whether the result has the index of an item. */
  readonly givesIndex: boolean;
  /** How cursors and selections are read. `isAddressed` says that they are rows of a tree. */
  choice(args: Checked<Shape>, isAddressed: boolean): ChoiceOptions;
  /** Those of the chosen lists that it acts on. It refuses here what no answer to a prompt could mend. */
  narrow<T extends Target>(targets: readonly T[], args: Checked<Shape>): readonly T[];
  operate(target: Target, args: Checked<Shape>, runner: Runner): ReturnType<Operation>;
  /** For an action that changes nothing: what it has to tell of all its lists. */
  report?(targets: readonly Target[], args: Checked<Shape>, runner: Runner): Promise<ActionReport>;
}

/** A new text, which an editor opens and the program prints. */
export interface ActionReport {
  readonly text: string;
  /** The same for programs, where the text is not simply a list. */
  readonly data?: object;
  /** The answer is no: two lists differ, or an item is not there. */
  readonly isNegative?: boolean;
}

/** The choice of an action that serves text which was just pasted. */
export const ofPastedText = (): ChoiceOptions => ({ aim: "list", mayBePieces: true });

/** An action on every chosen list, but for what `parts` says. */
export function defineAction<Shape extends Checks>(
  checks: Shape,
  parts: Pick<Action<Shape>, "listing" | "wording" | "operate"> & Partial<Omit<Action<Shape>, "checks">>,
): Action<Shape> {
  return {
    checks: parts.anyway ? { ...checks, force: flag } : checks,
    givesIndex: false,
    choice: () => ({ aim: "list" }),
    narrow: (targets) => targets,
    ...parts,
  };
}

/** For actions on one list. */
export function firstWhole<T extends Target>(targets: readonly T[]): T[] {
  return [widened(targets[0]!)];
}

/** An argument that an editor would have asked for. */
export function required<T>(value: T | undefined, name: string): T {
  if (value === undefined) throw new Refusal(`This needs the argument "${name}".`);
  return value;
}

export function removedWording(noun: string, idle: string): Wording {
  return { done: (count) => `Removed ${counted(count, noun)}`, idle };
}
