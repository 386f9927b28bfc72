// The page's side of the WebSocket. Each topic is a signal, and `call` sends a request to the server.

import { batch, type Signal, signal } from "@preact/signals";
import type { CallArguments, CallName, CallResult, PageState, Problem, ServerMessage } from "../protocol.ts";

type Signals = { [Name in keyof PageState]: Signal<PageState[Name] | undefined> };

export const serverState: Signals = {
  draft: signal(),
  frame: signal(),
  pageColors: signal(),
  inputs: signal(),
  simulation: signal(),
  settings: signal(),
  palette: signal(),
  scenes: signal(),
  sceneChoices: signal(),
  apps: signal(),
  shells: signal(),
  themes: signal(),
  problems: signal(),
  notice: signal(),
};

export const isDisconnected: Signal<boolean> = signal(false);

export class CallError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems[0]?.message);
  }
}

export function problemsFromCallError(thrown: unknown): Problem[] {
  return thrown instanceof CallError
    ? thrown.problems
    : [{ severity: "error", code: "internal-error", message: String(thrown) }];
}

const RETRY_MS = 2000;
const STUDIO_STOPPED: Problem = {
  severity: "error",
  code: "studio-stopped",
  message: "The studio has stopped.",
  hint: "Run `hypricer studio` again.",
};

const pendingCalls = new Map<number, PromiseWithResolvers<unknown>>();
let socket: WebSocket;
let count = 0;

function onMessage(message: ServerMessage): void {
  if ("topics" in message) {
    batch(() => {
      for (const [name, value] of Object.entries(message.topics))
        serverState[name as keyof PageState].value = value as never;
      isDisconnected.value = false;
    });
    return;
  }
  const caller = pendingCalls.get(message.id);
  pendingCalls.delete(message.id);
  if (message.problems) caller?.reject(new CallError(message.problems));
  else caller?.resolve(message.result);
}

export function connectToServer(): void {
  socket = new WebSocket(new URL("socket", location.href).href.replace(/^http/, "ws"));
  socket.onmessage = ({ data }) => onMessage(JSON.parse(data));
  socket.onclose = () => {
    for (const caller of pendingCalls.values()) caller.reject(new CallError([STUDIO_STOPPED]));
    pendingCalls.clear();
    // A suspend can break the connection. Retry only once, because another program may take the port later.
    if (!isDisconnected.value) setTimeout(connectToServer, RETRY_MS);
    isDisconnected.value = true;
  };
}

/** Rejects if the server reports problems. `problemsFromCallError` extracts them. */
export function callServer<Name extends CallName>(name: Name, given: CallArguments<Name>): Promise<CallResult<Name>> {
  if (socket.readyState !== WebSocket.OPEN) return Promise.reject(new CallError([STUDIO_STOPPED]));
  const caller = Promise.withResolvers<unknown>();
  pendingCalls.set(++count, caller);
  socket.send(JSON.stringify({ id: count, call: name, given }));
  return caller.promise as Promise<CallResult<Name>>;
}

/** With no value, the key is reset. */
export function editSetting(path: string[], value?: unknown): Promise<unknown> {
  return callServer("edit", { changes: [{ path, value }] });
}
