const MAX_DELAY_MS = 30_000;
/** After an attempt that lasted this long, the delay starts from the beginning again. */
const STEADY_MS = 10_000;

/** Retries with a delay that doubles up to 30 s, so that a repeated failure does not become a busy loop. */
export class RetryWithBackoff {
  private delay: number;
  private timer?: Timer;
  private startedAt = performance.now();
  private hurriedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly attempt: () => void,
    private readonly first = 250,
  ) {
    this.delay = first;
  }

  retryLater(): void {
    if (this.timer) return;
    if (performance.now() - this.startedAt > STEADY_MS) this.delay = this.first;
    this.wait(this.delay);
    this.delay = Math.min(Math.max(this.delay, 10) * 2, Math.max(MAX_DELAY_MS, this.first));
  }

  /** Shortens the current delay because something has changed, for example because the socket has appeared. */
  retrySoon(): void {
    if (!this.timer || performance.now() - this.hurriedAt < 100) return;
    this.hurriedAt = performance.now();
    clearTimeout(this.timer);
    this.delay = this.first;
    this.wait(50);
  }

  private wait(milliseconds: number): void {
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.startedAt = performance.now();
      this.attempt();
    }, milliseconds);
  }
}
