import { oneAtATime } from "../../base/waiting.ts";
import { runCommand } from "../../system/commands.ts";
import type { Host, Sink, Start } from "../input.ts";

export const COMMAND_TIMEOUT_MS = 10_000;

export async function readCommand(cmd: string, timeout: number, sink: Sink, host: Host): Promise<void> {
  const result = await runCommand(cmd, timeout, { cwd: host.root });
  if (result.failure === undefined) sink.set(result.output);
  else sink.fail(`its command ${result.failure}`);
}

export function pollCmd({
  cmd,
  interval,
  timeout = COMMAND_TIMEOUT_MS,
}: {
  cmd: string;
  interval: number;
  timeout?: number;
}): Start {
  return (sink, host) => {
    let timer: Timer | undefined;
    const poll = oneAtATime(async () => {
      clearTimeout(timer);
      await readCommand(cmd, timeout, sink, host);
      if (interval > 0) timer = setTimeout(poll, interval);
    });
    void poll();
    return poll;
  };
}
