export const MIN_CYCLE_INTERVAL_MS = 50;

/** The first event starts a cycle at once. Events in the following 50 ms share the next cycle, so none is lost. */
export class UpdateThrottle {
  private startedAt = Number.NEGATIVE_INFINITY;
  private readonly waiters: Array<() => void> = [];
  private wanted = false;
  private busy = true;

  /** No cycle runs before `open`. */
  constructor(
    private readonly cycle: () => void | Promise<void>,
    private readonly now: () => number = () => performance.now(),
    private readonly after: (milliseconds: number, run: () => void) => unknown = (milliseconds, run) =>
      setTimeout(run, milliseconds),
  ) {}

  open(): Promise<void> {
    this.busy = false;
    return this.next();
  }

  request(): void {
    this.wanted = true;
    if (this.busy) return;
    this.busy = true;
    const wait = this.startedAt + MIN_CYCLE_INTERVAL_MS - this.now();
    // Wait a moment, so that events that arrived together share a cycle.
    if (wait <= 0) queueMicrotask(() => void this.run());
    else this.after(wait, () => void this.run());
  }

  /** Asks for a cycle, and resolves when one that started after this call has ended. */
  next(): Promise<void> {
    const done = new Promise<void>((resolve) => this.waiters.push(resolve));
    this.request();
    return done;
  }

  private async run(): Promise<void> {
    const waiters = this.waiters.splice(0);
    this.wanted = false;
    this.startedAt = this.now();
    try {
      await this.cycle();
    } finally {
      this.busy = false;
      for (const resolve of waiters) resolve();
      if (this.wanted) this.request();
    }
  }
}
