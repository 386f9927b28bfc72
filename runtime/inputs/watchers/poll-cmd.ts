import { oneAtATime } from "../../base/waiting.ts";
import { runCommand } from "../../system/shell-commands.ts";
import { commandFailureError, type InputHost, type InputSink, type StartInput } from "../input.ts";

export async function reportCommandOutput(
  cmd: string,
  sink: InputSink,
  host: InputHost,
  timeout = 10_000,
): Promise<void> {
  const result = await runCommand(cmd, timeout, { cwd: host.root });
  if (result.failure === undefined) sink.set(result.output);
  else sink.fail(commandFailureError(result));
}

export function pollCmd({ cmd, interval, timeout }: { cmd: string; interval: number; timeout?: number }): StartInput {
  return (sink, host) => {
    let timer: Timer | undefined;
    const poll = oneAtATime(async () => {
      clearTimeout(timer);
      await reportCommandOutput(cmd, sink, host, timeout);
      if (interval > 0) timer = setTimeout(poll, interval);
    });
    void poll();
    return poll;
  };
}
