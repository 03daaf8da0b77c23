/** A request that is turned down, with a message for the user. Whoever throws it has changed nothing. */
export class Refusal extends Error {
  /** `advice` names arguments, so it is for the author of a program or a keybinding. The message ends in it. */
  constructor(
    readonly reason = "",
    advice?: string,
  ) {
    super(advice === undefined ? reason : `${reason} ${advice}`);
  }
}

/** A refusal because the order of a list has a meaning. The user may know better, and `force` overrides it. */
export class OrderRefusal extends Refusal {}

/** The result of `action`, or undefined where it is refused. Any other error goes on. */
export async function unlessRefused<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The result of `attempt`, or its refusal as a value. Any other error goes on. */
export function orRefusal<T>(attempt: () => T): T | Refusal {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

const EXCERPT_LENGTH = 60;

/** User text, quoted and cut to fit in a message. */
export function quoted(text: string): string {
  return quotedUpTo(text, EXCERPT_LENGTH);
}

export function quotedUpTo(text: string, length: number): string {
  const cut = text.length > length ? `${text.slice(0, length)}…` : text;
  return `"${cut.replace(/\r?\n/g, "↵")}"`;
}

/** `1,000`. `toLocaleString` would load locale data, which costs as much as the rest of activation. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 item`, `1,000 items`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const NAMES_IN_MESSAGE = 6;

/** The first few of `names`, quoted. */
export function someOf(names: readonly string[]): string {
  return names.slice(0, NAMES_IN_MESSAGE).map(quoted).join(", ") + (names.length > NAMES_IN_MESSAGE ? ", …" : "");
}

/** A refusal that the argument `dates` would answer. */
export class DateRefusal extends Refusal {}
