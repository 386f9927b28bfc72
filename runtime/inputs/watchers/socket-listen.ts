import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { statIfThere } from "../../base/files.ts";
import { watchedPath } from "../../base/paths.ts";
import { reason } from "../../base/problem.ts";
import { clearDeadSocket, connectByLibc } from "../../system/libc-sockets.ts";
import type { LineSplitter } from "../../system/lines.ts";
import { Retry } from "../../system/retry.ts";
import { privately } from "../../system/sockets.ts";
import { watchPaths } from "../../system/watch-path.ts";
import { guarded, type Outcome } from "../../theme/logic/guard.ts";
import type { Refresh, Sink, Start } from "../input.ts";
import { linesInto } from "./stream-cmd.ts";

const MAX_CLIENTS = 32;
const INCOMPLETE_LINE = "the connection closed in the middle of a line, which was dropped";

export function socketListen({
  path,
  mode,
  match,
}: {
  path: string;
  mode?: "connect" | "listen";
  match?: string;
}): Start {
  return (sink, host) => {
    const pattern = match === undefined ? undefined : new RegExp(match);
    const onLine = (line: string): void => {
      // The match has a time limit, because any program can send a line that makes the user's pattern slow.
      const outcome: Outcome<string[] | null> = pattern ? guarded(() => pattern.exec(line)) : { value: [line] };
      if (outcome.why !== undefined) sink.fail(`the match pattern ${outcome.why}`);
      else if (outcome.value) sink.emit(outcome.value[1] ?? outcome.value[0] ?? "");
    };
    return (mode === "listen" ? serve : connectTo)(watchedPath(host.root, path), sink, () => linesInto(sink, onLine));
  };
}

function connectTo(path: string, sink: Sink, newLines: () => LineSplitter): Refresh {
  const retry = new Retry(attempt);
  async function attempt(): Promise<void> {
    const lines = newLines();
    const closed = (): void => {
      sink.fail(lines.midLine ? INCOMPLETE_LINE : `${path} closed the connection`);
      retry.later();
    };
    try {
      await connectByLibc(path, { data: (bytes) => lines.push(bytes), closed });
      sink.listening();
    } catch {
      sink.fail(`nothing listens on ${path}`);
      retry.later();
    }
  }
  watchPaths([path], () => retry.hurry());
  void attempt();
  return () => retry.hurry();
}

function serve(path: string, sink: Sink, newLines: () => LineSplitter): Refresh {
  const retry = new Retry(attempt);
  let stop: (() => void) | undefined;
  let clients = 0;
  async function attempt(): Promise<void> {
    try {
      stop?.();
      stop = undefined;
      mkdirSync(dirname(path), { recursive: true });
      await clearDeadSocket(path);
      const listener = privately(() =>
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
      sink.fail(`cannot listen on the socket: ${reason(thrown)}`);
      retry.later();
    }
  }
  const listenAgainIfDeleted = (): void => {
    if (statIfThere(path)) return;
    retry.later();
    retry.hurry();
  };
  watchPaths([path], listenAgainIfDeleted);
  void attempt();
  return listenAgainIfDeleted;
}
