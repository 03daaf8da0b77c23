import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const cleanUps = new Set<() => void>();

function onSignal(signal: NodeJS.Signals): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
  stopListening();
  process.kill(process.pid, signal);
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Ends the program here if a signal has come. Node reads signals only between two turns of its loop. */
export async function heedSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** Does `action` and then `cleanUp`. A signal meanwhile ends the program as it would have, but after `cleanUp`. */
export async function withCleanUp<T>(cleanUp: () => void, action: () => Promise<T>): Promise<T> {
  if (cleanUps.size === 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  cleanUps.add(cleanUp);
  try {
    return await action();
  } finally {
    await heedSignals();
    cleanUp();
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) stopListening();
  }
}
