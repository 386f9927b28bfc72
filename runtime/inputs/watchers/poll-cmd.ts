import { oneAtATime } from "../../base/waiting.ts";
import { runCommand } from "../../system/commands.ts";
import { commandFailure, type Host, type Sink, type Start } from "../input.ts";

export async function readCommand(cmd: string, sink: Sink, host: Host, timeout = 10_000): Promise<void> {
  const result = await runCommand(cmd, timeout, { cwd: host.root });
  if (result.failure === undefined) sink.set(result.output);
  else sink.fail(commandFailure(result));
}

export function pollCmd({ cmd, interval, timeout }: { cmd: string; interval: number; timeout?: number }): Start {
  return (sink, host) => {
    let timer: Timer | undefined;
    const poll = oneAtATime(async () => {
      clearTimeout(timer);
      await readCommand(cmd, sink, host, timeout);
      if (interval > 0) timer = setTimeout(poll, interval);
    });
    void poll();
    return poll;
  };
}
