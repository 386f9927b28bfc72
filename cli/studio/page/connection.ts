// The page's end of the WebSocket: a signal for each topic, and calls.

import { batch, type Signal, signal } from "@preact/signals";
import type { Call, FromServer, Given, Problem, Result, Topics } from "../protocol.ts";

type Signals = { [Name in keyof Topics]: Signal<Topics[Name] | undefined> };

export const topics: Signals = {
  draft: signal(),
  frame: signal(),
  chrome: signal(),
  inputs: signal(),
  bench: signal(),
  settings: signal(),
  palette: signal(),
  scenes: signal(),
  terms: signal(),
  apps: signal(),
  themes: signal(),
  problems: signal(),
  notice: signal(),
};

export const isCutOff: Signal<boolean> = signal(false);

class Refusal extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems[0]?.message);
  }
}

export function problemsOf(thrown: unknown): Problem[] {
  return thrown instanceof Refusal ? thrown.problems : [{ severity: "error", code: "TODO", message: String(thrown) }];
}

const RETRY_MS = 2000;
const GONE: Problem = {
  severity: "error",
  code: "TODO",
  message: "The studio has ended.",
  hint: "Run `hypricer studio` again.",
};

const waiting = new Map<number, PromiseWithResolvers<unknown>>();
let socket: WebSocket;
let count = 0;

function hear(message: FromServer): void {
  if ("topics" in message) {
    batch(() => {
      for (const [name, value] of Object.entries(message.topics)) topics[name as keyof Topics].value = value as never;
      isCutOff.value = false;
    });
    return;
  }
  const caller = waiting.get(message.id);
  waiting.delete(message.id);
  if (message.problems) caller?.reject(new Refusal(message.problems));
  else caller?.resolve(message.result);
}

export function connect(): void {
  socket = new WebSocket(new URL("socket", location.href).href.replace(/^http/, "ws"));
  socket.onmessage = ({ data }) => hear(JSON.parse(data));
  socket.onclose = () => {
    for (const caller of waiting.values()) caller.reject(new Refusal([GONE]));
    waiting.clear();
    // A suspend may cut it. Once more is enough: the port may be another program's by then.
    if (!isCutOff.value) setTimeout(connect, RETRY_MS);
    isCutOff.value = true;
  };
}

/** Rejects with a Refusal. */
export function call<Name extends Call>(name: Name, given: Given<Name>): Promise<Result<Name>> {
  if (socket.readyState !== WebSocket.OPEN) return Promise.reject(new Refusal([GONE]));
  const caller = Promise.withResolvers<unknown>();
  waiting.set(++count, caller);
  socket.send(JSON.stringify({ id: count, call: name, given }));
  return caller.promise as Promise<Result<Name>>;
}

/** With no value, the key is reset. */
export function set(path: string[], value?: unknown): Promise<unknown> {
  return call("edit", { changes: [{ path, value }] });
}
