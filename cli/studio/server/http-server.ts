// The studio's HTTP server. It serves the page's files, the galleries' pictures, and one WebSocket for each open page.

import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { validateAgainstSchema } from "../../../codegen/schema/validate.ts";
import { makePrivateFolder } from "../../../runtime/base/files.ts";
import { getOwn, parseJson } from "../../../runtime/base/object-helpers.ts";
import { runtimeFolder } from "../../../runtime/base/paths.ts";
import { errorCode, errorMessage, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { CALL_SCHEMAS, type CallName, type ServerMessage } from "../protocol.ts";
import { authorizedPath, LOOPBACK_ADDRESS, newAccessToken, SECURITY_HEADERS } from "./access-control.ts";
import { loadPageFiles, PAGE_CONTENT_TYPES } from "./bundle-page.ts";
import { openBrowser } from "./open-browser.ts";
import { createCallHandlers } from "./page-call-handlers.ts";
import { problemsForDisplay, problemsFromError } from "./problem-tracker.ts";
import { Studio } from "./studio.ts";

const MAX_MESSAGE_BYTES = 256 * 1024;
const ALL = "pages";

interface StudioOptions {
  profile?: string;
  /** 0 means any free port. */
  port: number;
  /** Called a minute after the last page has closed, if no change is pending. */
  onDeserted?(): void;
}

interface StudioServer {
  /** The page's URL, including the token. */
  address: string;
  open(): Promise<Problem | undefined>;
  /** Reverts a running trial first. */
  close(): Promise<void>;
}

/** Long enough for the page to reload, or the browser to restart. */
const IDLE_MS = 60_000;

export async function serveStudio(root: string, { profile, port, onDeserted }: StudioOptions): Promise<StudioServer> {
  const [files, token] = [await loadPageFiles(), newAccessToken()];
  makePrivateFolder(runtimeFolder());
  const scratch = mkdtempSync(join(runtimeFolder(), "studio-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const studio = await Studio.open(root, profile, scratch);
  const handlers = createCallHandlers(studio);
  let idleTimer: Timer | undefined;

  async function respond(path: string): Promise<Response> {
    const name = path || "index.html";
    const type = getOwn(PAGE_CONTENT_TYPES, name);
    if (type)
      return new Response(files.get(name), {
        headers: { ...SECURITY_HEADERS, "content-type": `${type};charset=utf-8` },
      });
    const [, size, id = ""] = /^(small|large)\/(\w+)$/.exec(path) ?? [];
    const picture = await studio.pictures.read(id, size === "large");
    if (!picture) return new Response(null, { status: 404, headers: SECURITY_HEADERS });
    // A picture can be cached, because its id changes with the file. An SVG that is opened directly must not run
    // scripts.
    const pictureHeaders = {
      "cache-control": "private, max-age=86400",
      "content-security-policy": "sandbox; default-src 'none'",
    };
    return new Response(picture, { headers: { ...SECURITY_HEADERS, ...pictureHeaders } });
  }

  async function answer(text: string): Promise<ServerMessage> {
    const { id, call, given } = Object(parseJson(text));
    try {
      const shape =
        getOwn(CALL_SCHEMAS, String(call)) ?? fail("unknown-request", "The studio does not know that request.");
      const problems: Problem[] = [];
      const accepted = validateAgainstSchema(shape, given, () => ({}), problems, [call]);
      if (problems.length > 0) throw new Failure(problems);
      return { id, result: await handlers[call as CallName](accepted as never) };
    } catch (thrown) {
      return { id, problems: problemsForDisplay(root, problemsFromError(thrown)) };
    }
  }

  const server = explainListenError(port, () =>
    Bun.serve({
      hostname: LOOPBACK_ADDRESS,
      port,
      development: false,
      reusePort: false,
      // A folder of large pictures keeps a request waiting.
      idleTimeout: 120,
      fetch(request, self) {
        const path = authorizedPath(request, self.port ?? 0, token);
        if (path === undefined) return new Response(null, { status: 403 });
        return path === "socket" && self.upgrade(request) ? undefined : respond(path);
      },
      websocket: {
        maxPayloadLength: MAX_MESSAGE_BYTES,
        open(socket) {
          clearTimeout(idleTimer);
          socket.subscribe(ALL);
          socket.send(studio.publisher.snapshot);
        },
        async message(socket, text) {
          const reply = await answer(String(text));
          // The page must receive the changed topics before it receives the reply.
          studio.publisher.flush();
          socket.send(JSON.stringify(reply));
        },
        close() {
          clearTimeout(idleTimer);
          idleTimer = setTimeout(() => {
            if (server.pendingWebSockets === 0 && studio.isIdle) onDeserted?.();
          }, IDLE_MS);
        },
      },
    }),
  );
  studio.publisher.onMessage = (message) => server.publish(ALL, message);
  // Exiting now would leave a trial on the desktop, and lose the pending changes.
  process.on("unhandledRejection", (thrown) =>
    studio.publisher.publish("notice", {
      text: "Something went wrong.",
      problems: problemsForDisplay(root, problemsFromError(thrown)),
      at: Date.now(),
    }),
  );
  studio.start();
  const address = `http://${LOOPBACK_ADDRESS}:${server.port}/${token}/`;
  return {
    address,
    open: () => openBrowser(address, scratch),
    async close() {
      void server.stop(true);
      await studio.session.revert();
    },
  };
}

function explainListenError<T>(port: number, listen: () => T): T {
  try {
    return listen();
  } catch (thrown) {
    const why =
      errorCode(thrown) === "EADDRINUSE" && port >= 1024 ? "it is in use" : errorMessage(thrown).replace(/\.$/, "");
    const hint = "Leave out --port to use any free port.";
    return fail("cannot-listen", `The studio cannot listen on port ${port}: ${why}.`, hint);
  }
}
