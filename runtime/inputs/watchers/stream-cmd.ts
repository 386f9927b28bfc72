import { VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import { LineSplitter } from "../../system/line-splitter.ts";
import { RetryWithBackoff } from "../../system/retry.ts";
import { startCommand } from "../../system/shell-commands.ts";
import { commandFailureError, type InputSink, type StartInput } from "../input.ts";

interface StreamSpec {
  cmd: string;
  restart?: "on-exit" | "on-failure" | "never";
  restart_interval?: number;
}

export function lineSplitterForInput(sink: Pick<InputSink, "fail">, onLine: (line: string) => void): LineSplitter {
  return new LineSplitter(onLine, () => sink.fail(`a line was dropped because it ${VALUE_LIMIT_TEXT}`));
}

export function streamCmd({ cmd, restart = "on-exit", restart_interval = 1000 }: StreamSpec): StartInput {
  return (sink, host) => {
    const retry = new RetryWithBackoff(run, restart_interval);
    async function run(): Promise<void> {
      const lines = lineSplitterForInput(sink, (line) => sink.emit(line));
      const failure = await startCommand(cmd, (bytes) => lines.push(bytes), { cwd: host.root }).ended;
      // If the command failed, its last line may be incomplete.
      if (failure === undefined) lines.flush();
      else sink.fail(commandFailureError(failure));
      if (restart === "on-exit" || (restart === "on-failure" && failure !== undefined)) retry.retryLater();
    }
    void run();
    return () => retry.retrySoon();
  };
}
