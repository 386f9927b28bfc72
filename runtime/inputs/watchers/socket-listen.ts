import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { resolveWithEnvVars } from "../../base/paths.ts";
import { errorMessage } from "../../base/problem.ts";
import { connectWithLibc, removeStaleSocket } from "../../system/libc-sockets.ts";
import type { LineSplitter } from "../../system/line-splitter.ts";
import { RetryWithBackoff } from "../../system/retry.ts";
import { withPrivateUmask } from "../../system/sockets.ts";
import { watchPaths } from "../../system/watch-path.ts";
import { type LogicOutcome, runWithTimeLimit } from "../../theme/logic/time-limit.ts";
import type { InputSink, RefreshInput, StartInput } from "../input.ts";
import { lineSplitterForInput } from "./stream-cmd.ts";

const MAX_CLIENTS = 32;
const INCOMPLETE_LINE = "the connection closed in the middle of a line, which was dropped";

interface SocketSpec {
  path: string;
  mode?: "connect" | "listen";
  match?: string;
}

export function socketListen({ path, mode, match }: SocketSpec): StartInput {
  return (sink, host) => {
    const pattern = match === undefined ? undefined : new RegExp(match);
    const onLine = (line: string): void => {
      // The match has a time limit, because any program can send a line that makes the user's pattern slow.
      const outcome: LogicOutcome<string[] | null> = pattern
        ? runWithTimeLimit(() => pattern.exec(line))
        : { value: [line] };
      if (outcome.why !== undefined) sink.fail(`the match pattern ${outcome.why}`);
      else if (outcome.value) sink.emit(outcome.value[1] ?? outcome.value[0] ?? "");
    };
    return (mode === "listen" ? serve : connectTo)(resolveWithEnvVars(host.root, path), sink, () =>
      lineSplitterForInput(sink, onLine),
    );
  };
}

function connectTo(path: string, sink: InputSink, newLines: () => LineSplitter): RefreshInput {
  const retry = new RetryWithBackoff(attempt);
  async function attempt(): Promise<void> {
    const lines = newLines();
    const closed = (): void => {
      sink.fail(lines.midLine ? INCOMPLETE_LINE : `${path} closed the connection`);
      retry.retryLater();
    };
    try {
      await connectWithLibc(path, { data: (bytes) => lines.push(bytes), closed });
      sink.listening();
    } catch {
      sink.fail(`nothing listens on ${path}`);
      retry.retryLater();
    }
  }
  watchPaths([path], () => retry.retrySoon());
  void attempt();
  return () => retry.retrySoon();
}

function serve(path: string, sink: InputSink, newLines: () => LineSplitter): RefreshInput {
  const retry = new RetryWithBackoff(attempt);
  let stop: (() => void) | undefined;
  let clients = 0;
  async function attempt(): Promise<void> {
    try {
      stop?.();
      stop = undefined;
      mkdirSync(dirname(path), { recursive: true });
      await removeStaleSocket(path);
      const listener = withPrivateUmask(() =>
        Bun.listen<LineSplitter>({
          unix: path,
          socket: {
            open(socket) {
              socket.data = newLines();
              if (++clients > MAX_CLIENTS) socket.terminate();
            },
            data: (socket, bytes) => socket.data.push(bytes),
            close(socket) {
              clients--;
              if (socket.data.midLine) sink.fail(INCOMPLETE_LINE);
            },
          },
        }),
      );
      stop = () => listener.stop();
      sink.listening();
    } catch (thrown) {
      sink.fail(`cannot listen on the socket: ${errorMessage(thrown)}`);
      retry.retryLater();
    }
  }
  const listenAgainIfDeleted = (): void => {
    if (statIfThere(path)) return;
    retry.retryLater();
    retry.retrySoon();
  };
  watchPaths([path], listenAgainIfDeleted);
  void attempt();
  return listenAgainIfDeleted;
}
