// Sends topics to every open page. Only changed topics are sent, and changes of the same moment share one message.

import type { PageState } from "../protocol.ts";

export class PageStatePublisher {
  onMessage?: (message: string) => void;
  private readonly texts = new Map<string, string>();
  private readonly unsent = new Set<string>();

  publish<Name extends keyof PageState>(name: Name, value: PageState[Name]): void {
    const text = JSON.stringify(value);
    if (this.texts.get(name) === text) return;
    this.texts.set(name, text);
    if (this.unsent.size === 0) queueMicrotask(() => this.flush());
    this.unsent.add(name);
  }

  /** All topics, for a page that has just opened. The last notice is left out, because it is no longer news. */
  get snapshot(): string {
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
