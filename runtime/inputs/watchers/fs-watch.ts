import { statIfThere } from "../../base/files.ts";
import { resolveWithEnvVars } from "../../base/paths.ts";
import { errorMessage, Failure } from "../../base/problem.ts";
import { readTextFile } from "../../base/read-text-file.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { watchPaths } from "../../system/watch-path.ts";
import type { InputSink, StartInput } from "../input.ts";
import { reportCommandOutput } from "./poll-cmd.ts";

export function fsWatch({ path, cmd, timeout }: { path: string; cmd?: string; timeout?: number }): StartInput {
  return (sink, host) => {
    const file = resolveWithEnvVars(host.root, path);
    const read = oneAtATime(async () =>
      cmd === undefined ? readFile(file, sink) : reportCommandOutput(cmd, sink, host, timeout),
    );
    watchPaths([file], read);
    void read();
    return read;
  };
}

function readFile(file: string, sink: InputSink): void {
  const stat = statIfThere(file);
  if (!stat) sink.unavailable(`${file} does not exist`);
  else if (stat.size > MAX_VALUE_SIZE) sink.fail(`${file} ${VALUE_LIMIT_TEXT}`);
  else {
    try {
      sink.set(readTextFile(file).text.trim());
    } catch (thrown) {
      sink.fail(`${file}: ${thrown instanceof Failure ? thrown.problems[0]?.message : errorMessage(thrown)}`);
    }
  }
}
