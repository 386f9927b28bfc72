/** Wraps `work` so that runs never overlap. All calls made during one run share the next run. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let next: Promise<void> | undefined;
  const run = (): Promise<void> => {
    if (!running) {
      running = work().finally(() => {
        running = undefined;
      });
      return running;
    }
    next ??= running.then(() => {
      next = undefined;
      return run();
    });
    return next;
  };
  return run;
}

/** Resolves when `work` does, or when its time is up. */
export function waitAtMost(milliseconds: number, work: Promise<unknown> | undefined): Promise<unknown> {
  const { promise: limit, resolve } = Promise.withResolvers();
  const timer = setTimeout(resolve, milliseconds);
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}

/** Polls until `done` is true. Returns false if `limit` milliseconds pass first. */
export async function pollUntil(done: () => boolean | Promise<boolean>, limit: number): Promise<boolean> {
  for (const start = performance.now(); !(await done()); await Bun.sleep(2 + (performance.now() - start) / 20)) {
    if (performance.now() - start > limit) return false;
  }
  return true;
}
