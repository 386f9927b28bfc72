/** A job that runs at once after quiet, never overlaps itself, and keeps its distance from its last run. */
export class ThrottledJob {
  /** A run has been asked for and has not started. */
  due = false;
  private running?: Promise<void>;

  constructor(
    private readonly job: () => Promise<void>,
    private readonly spacing: number,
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
    while (this.due) {
      // Never longer than the spacing, whatever the clock has done.
      await Bun.sleep(Math.min(Math.max(this.lastAt + this.spacing - Date.now(), 0), this.spacing));
      this.due = false;
      await this.job();
      this.lastAt = Date.now();
    }
    this.running = undefined;
  }
}
