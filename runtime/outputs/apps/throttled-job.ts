/** A job that never overlaps itself, and waits until `spacing()` ms have passed since its last run. */
export class ThrottledJob {
  /** A run has been requested and has not started yet. */
  due = false;
  private running?: Promise<void>;
  /** What `spacing` gave after the last run. It may list the running processes, so a request does not wait for it. */
  private pause?: number;

  constructor(
    private readonly job: () => Promise<void>,
    private readonly spacing: () => number,
    private lastAt = Number.NEGATIVE_INFINITY,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  request(): void {
    this.due = true;
    this.running ??= this.run();
  }

  async settled(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    // The caller first finishes writing its other files.
    await Promise.resolve();
    while (this.due) {
      const spacing = this.pause ?? this.spacing();
      // The wait is never longer than the spacing, even if the clock was set back.
      await Bun.sleep(Math.min(Math.max(this.lastAt + spacing - Date.now(), 0), spacing));
      this.due = false;
      await this.job();
      this.lastAt = Date.now();
      this.pause = this.spacing();
    }
    this.running = undefined;
  }
}
