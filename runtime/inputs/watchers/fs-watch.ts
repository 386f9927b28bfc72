import { statIfThere } from "../../base/files.ts";
import { MAX_VALUE, OVER_VALUE } from "../../base/limits.ts";
import { watchedPath } from "../../base/paths.ts";
import { Failure, reason } from "../../base/problem.ts";
import { readTextFile } from "../../base/text-file.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { watchPaths } from "../../system/watch-path.ts";
import type { Sink, Start } from "../input.ts";
import { readCommand } from "./poll-cmd.ts";

export function fsWatch({ path, cmd, timeout }: { path: string; cmd?: string; timeout?: number }): Start {
  return (sink, host) => {
    const file = watchedPath(host.root, path);
    const read = oneAtATime(async () =>
      cmd === undefined ? readFile(file, sink) : readCommand(cmd, sink, host, timeout),
    );
    watchPaths([file], read);
    void read();
    return read;
  };
}

function readFile(file: string, sink: Sink): void {
  const stat = statIfThere(file);
  if (!stat) sink.unavailable(`${file} does not exist`);
  else if (stat.size > MAX_VALUE) sink.fail(`${file} ${OVER_VALUE}`);
  else {
    try {
      sink.set(readTextFile(file).text.trim());
    } catch (thrown) {
      sink.fail(`${file}: ${thrown instanceof Failure ? thrown.problems[0]?.message : reason(thrown)}`);
    }
  }
}
