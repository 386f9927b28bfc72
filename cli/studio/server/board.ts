// What every open page is to know. Only a topic that has changed is sent, and those of one moment go together.

import type { Topics } from "../protocol.ts";

export class Board {
  onMessage?: (message: string) => void;
  private readonly texts = new Map<string, string>();
  private readonly unsent = new Set<string>();

  post<Name extends keyof Topics>(name: Name, value: Topics[Name]): void {
    const text = JSON.stringify(value);
    if (this.texts.get(name) === text) return;
    this.texts.set(name, text);
    if (this.unsent.size === 0) queueMicrotask(() => this.flush());
    this.unsent.add(name);
  }

  /** For a page that has just opened. A notice is old news by then. */
  get whole(): string {
    return this.message([...this.texts.keys()].filter((name) => name !== "notice"));
  }

  flush(): void {
    if (this.unsent.size > 0) this.onMessage?.(this.message([...this.unsent]));
    this.unsent.clear();
  }

  private message(names: string[]): string {
    return `{"topics":{${names.map((name) => `"${name}":${this.texts.get(name)}`).join(",")}}}`;
  }
}
