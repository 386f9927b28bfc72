// Preloaded into a studio, so that a test need not wait for a trial to end: SIGUSR2 fires the 20 s timer.

const realSetTimeout = setTimeout;

globalThis.setTimeout = (callback, delay, ...args) => {
  if (delay === 20_000) process.once("SIGUSR2", callback);
  return realSetTimeout(callback, delay === 20_000 ? 3_600_000 : delay, ...args);
};
