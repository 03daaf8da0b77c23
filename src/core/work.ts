/** A long computation. It yields wherever its runner may pause or abandon it. */
export type Work<T> = Generator<void, T, void>;

const CHUNK = 4096;

/** Runs `work` to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Calls `visit` for 0 to `count` - 1, yielding between chunks. */
export function* eachIndex(count: number, visit: (index: number) => void): Work<void> {
  for (let from = 0; from < count; from += CHUNK) {
    visitChunk(from, Math.min(count, from + CHUNK), visit);
    yield;
  }
}

// Apart from the generator, because V8 optimises loops in plain functions better.
function visitChunk(from: number, to: number, visit: (index: number) => void): void {
  for (let index = from; index < to; index++) visit(index);
}

const SLICE_MS = 40;

/** Runs `work` in slices with the event loop free between them. `checkpoint` may throw to abandon it. */
export async function runInSlices<T>(work: Work<T>, checkpoint?: () => void): Promise<T> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    checkpoint?.();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/** Runs long work on behalf of someone who may give up waiting. */
export interface Runner {
  run<T>(work: Work<T>): Promise<T>;
  /** Waits for work that others share, and which therefore goes on regardless. */
  wait<T>(shared: Promise<T>): Promise<T>;
}

export const patientRunner: Runner = { run: (work) => runInSlices(work), wait: (shared) => shared };

/** For a process that has nothing else to do meanwhile. */
export const hurriedRunner: Runner = { run: async (work) => finish(work), wait: (shared) => shared };
