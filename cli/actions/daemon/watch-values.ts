// Follows the values of a root's daemon. A bar starts this once, so it continues across restarts of the daemon.

import { controlSocketPath } from "../../../runtime/daemon/control-protocol.ts";
import { daemonJsonPath, findRunningDaemon } from "../../../runtime/daemon/find-running-daemon.ts";
import { watchPaths } from "../../../runtime/system/watch-path.ts";
import { onPipeClosed } from "../../../runtime/system/watch-pipe-close.ts";
import { daemonSocketPath, isOlderDaemonRunning, openDaemonRequest } from "./client.ts";

/** The pause after a connection has closed, and the first one for a daemon that does not listen yet. */
const RETRY_MS = 100;

export interface WatchedValues {
  values: Record<string, unknown>;
  /** True for all of the values, which each daemon sends first. Otherwise they are those that changed. */
  whole: boolean;
}

export interface WatchListener {
  onValues(values: WatchedValues): void;
  /** Called at the start if no daemon is running. */
  onWaiting(): void;
  /** Called once for each daemon of an older hypricer. At login, one may start after this command has. */
  onOlderDaemon(): Promise<unknown>;
}

/** Resolves only when the reader of `output`, a file descriptor, closes it. */
export async function watchValues(
  root: string,
  output: number,
  { onValues, onWaiting, onOlderDaemon }: WatchListener,
): Promise<void> {
  let [isOver, wake] = [false, (): void => {}];
  let lastPid: number | undefined;
  const cancel = onPipeClosed(output, () => {
    isOver = true;
    wake();
  });
  for (let [isFirst, delay] = [true, RETRY_MS]; !isOver; isFirst = false) {
    const [changed, closed] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    wake = () => {
      changed.resolve();
      closed.resolve();
    };
    // The watch starts before the attempt, so that a daemon that starts in between is not missed.
    const stopWatching = watchPaths(
      [daemonJsonPath(root), controlSocketPath(root), daemonSocketPath(root)],
      changed.resolve,
    );
    const pid = findRunningDaemon(root)?.pid;
    if (pid !== lastPid && isOlderDaemonRunning(root)) await onOlderDaemon();
    lastPid = pid;
    let whole = true;
    const onLine = (line: Record<string, unknown>): void => {
      onValues({ values: (whole ? line.result : line) as WatchedValues["values"], whole });
      whole = false;
    };
    const connection = await openDaemonRequest(root, { command: "watch" }, onLine, closed.resolve);
    if (connection) {
      stopWatching();
      await closed.promise;
      connection.close();
      delay = RETRY_MS;
      await Bun.sleep(delay);
      continue;
    }
    if (isFirst) onWaiting();
    // A daemon makes its socket file a moment before it listens, and no file changes when it does.
    const timer = findRunningDaemon(root) && setTimeout(changed.resolve, delay);
    delay = timer ? delay * 2 : RETRY_MS;
    await changed.promise;
    clearTimeout(timer);
    stopWatching();
  }
  cancel();
}
