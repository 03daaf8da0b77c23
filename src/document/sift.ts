import { Refusal } from "../text/refusal";

export interface Sifted<Candidate, Result> {
  /** The candidates that went through together. */
  readonly accepted: readonly Candidate[];
  readonly result: Result;
  /** Why each of the others did not. */
  readonly refusals: readonly string[];
}

/**
 * Does `attempt` for as many of the candidates as it does not refuse. An attempt reads the whole file back, so all are
 * tried at once, and only a refusal makes us look for its cause, by halves. `attempt` must accept an empty array.
 */
export async function sift<Candidate, Result>(
  candidates: readonly Candidate[],
  attempt: (some: readonly Candidate[]) => Promise<Result>,
): Promise<Sifted<Candidate, Result>> {
  const refusals: string[] = [];
  const outcomeOf = (some: readonly Candidate[]): Promise<Result | Refusal> =>
    attempt(some).catch((error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
  const soundAmong = async (refused: readonly Candidate[], refusal: Refusal): Promise<Candidate[]> => {
    if (refused.length <= 1) {
      refusals.push(refusal.message);
      return [];
    }
    let sound: Candidate[] = [];
    const middle = refused.length >> 1;
    for (const half of [refused.slice(0, middle), refused.slice(middle)]) {
      const outcome = await outcomeOf(half);
      sound = sound.concat(outcome instanceof Refusal ? await soundAmong(half, outcome) : half);
    }
    return sound;
  };

  const first = await outcomeOf(candidates);
  if (!(first instanceof Refusal)) return { accepted: candidates, result: first, refusals };
  const accepted = await soundAmong(candidates, first);
  const second = await outcomeOf(accepted);
  if (!(second instanceof Refusal)) return { accepted, result: second, refusals };
  // Each is sound alone, but not together with the others.
  return { accepted: [], result: await attempt([]), refusals: [...refusals, second.message] };
}
