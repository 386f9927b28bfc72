import { OVER_VALUE } from "../../base/limits.ts";
import { startCommand } from "../../system/commands.ts";
import { LineSplitter } from "../../system/lines.ts";
import { Retry } from "../../system/retry.ts";
import type { Sink, Start } from "../input.ts";

interface StreamSpec {
  cmd: string;
  restart?: "on-exit" | "on-failure" | "never";
  restart_interval?: number;
}

export function linesInto(sink: Pick<Sink, "fail">, onLine: (line: string) => void): LineSplitter {
  return new LineSplitter(onLine, () => sink.fail(`a line was dropped because it ${OVER_VALUE}`));
}

export function streamCmd({ cmd, restart = "on-exit", restart_interval = 1000 }: StreamSpec): Start {
  return (sink, host) => {
    const retry = new Retry(run, restart_interval);
    async function run(): Promise<void> {
      const lines = linesInto(sink, (line) => sink.emit(line));
      const failure = await startCommand(cmd, (bytes) => lines.push(bytes), { cwd: host.root }).ended;
      // If the command failed, its last line may be incomplete.
      if (failure === undefined) lines.flush();
      else sink.fail(`its command ${failure}`);
      if (restart === "on-exit" || (restart === "on-failure" && failure !== undefined)) retry.later();
    }
    void run();
    return () => retry.hurry();
  };
}
