const LONGEST_MS = 30_000;
/** What lasted this long had not failed at once, so the next wait starts short again. */
const STEADY_MS = 10_000;

/** Waits that double up to 30 s, so that nothing that keeps failing can spin. */
export class Retry {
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

  later(): void {
    if (this.timer) return;
    if (performance.now() - this.startedAt > STEADY_MS) this.delay = this.first;
    this.wait(this.delay);
    this.delay = Math.min(Math.max(this.delay, 10) * 2, Math.max(LONGEST_MS, this.first));
  }

  /** Cuts a wait short, because there is news: the socket has appeared, say. */
  hurry(): void {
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
