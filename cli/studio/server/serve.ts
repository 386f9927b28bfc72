// The studio's port: the page's files, the listed pictures, and one WebSocket for each open page.

import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { conform } from "../../../codegen/schema/conform.ts";
import { makePrivateFolder } from "../../../runtime/base/files.ts";
import { runtimeFolder } from "../../../runtime/base/paths.ts";
import { errorCode, Failure, fail, type Problem, reason } from "../../../runtime/base/problem.ts";
import { own, parseJson } from "../../../runtime/base/records.ts";
import { CALLS, type Call, type FromServer } from "../protocol.ts";
import { openBrowser } from "./browser.ts";
import { problemsOf, shown } from "./findings.ts";
import { admitted, HEADERS, LOOPBACK, newToken } from "./guard.ts";
import { handlersOf } from "./handlers.ts";
import { PAGE_TYPES, pageFiles } from "./page-files.ts";
import { Studio } from "./studio.ts";

const MOST_BYTES = 256 * 1024;
const ALL = "pages";

export interface StudioOptions {
  profile?: string;
  /** 0 for any. */
  port: number;
  /** Called each time that the last page closes, with no change pending, and none opens again for a while. */
  onDeserted?(): void;
}

export interface Serving {
  /** With its token. */
  address: string;
  open(): Promise<Problem | undefined>;
  /** A trial on the desktop is taken back first. */
  close(): Promise<void>;
}

/** Long enough for a reload, or for a browser that restarts. */
const DESERTED_MS = 60_000;

export async function serveStudio(root: string, { profile, port, onDeserted }: StudioOptions): Promise<Serving> {
  const [files, token] = [await pageFiles(), newToken()];
  makePrivateFolder(runtimeFolder());
  const scratch = mkdtempSync(join(runtimeFolder(), "studio-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const studio = await Studio.open(root, profile, scratch);
  const handlers = handlersOf(studio);
  let deserted: Timer | undefined;

  async function respond(asked: string): Promise<Response> {
    const name = asked || "index.html";
    const type = own(PAGE_TYPES, name);
    if (type)
      return new Response(files.get(name), { headers: { ...HEADERS, "content-type": `${type};charset=utf-8` } });
    const [, size, id = ""] = /^(small|large)\/(\w+)$/.exec(asked) ?? [];
    const picture = await studio.pictures.read(id, size === "large");
    if (!picture) return new Response(null, { status: 404, headers: HEADERS });
    // An id changes with its file. An SVG that is opened by itself must not run.
    const kept = {
      "cache-control": "private, max-age=86400",
      "content-security-policy": "sandbox; default-src 'none'",
    };
    return new Response(picture, { headers: { ...HEADERS, ...kept } });
  }

  async function answer(text: string): Promise<FromServer> {
    const { id, call, given } = Object(parseJson(text));
    try {
      const shape = own(CALLS, String(call)) ?? fail("TODO", "The studio does not know that request.");
      const problems: Problem[] = [];
      const accepted = conform(shape, given, () => ({}), problems, [call]);
      if (problems.length > 0) throw new Failure(problems);
      return { id, result: await handlers[call as Call](accepted as never) };
    } catch (thrown) {
      return { id, problems: shown(root, problemsOf(thrown)) };
    }
  }

  const server = listening(port, () =>
    Bun.serve({
      hostname: LOOPBACK,
      port,
      development: false,
      reusePort: false,
      // A folder of large pictures keeps a request waiting.
      idleTimeout: 120,
      fetch(request, self) {
        const asked = admitted(request, self.port ?? 0, token);
        if (asked === undefined) return new Response(null, { status: 403 });
        return asked === "socket" && self.upgrade(request) ? undefined : respond(asked);
      },
      websocket: {
        maxPayloadLength: MOST_BYTES,
        open(socket) {
          clearTimeout(deserted);
          socket.subscribe(ALL);
          socket.send(studio.board.whole);
        },
        async message(socket, text) {
          const reply = await answer(String(text));
          // So that the page has what a call has changed before it hears that the call is done.
          studio.board.flush();
          socket.send(JSON.stringify(reply));
        },
        close() {
          clearTimeout(deserted);
          deserted = setTimeout(() => {
            if (server.pendingWebSockets === 0 && studio.isAtRest) onDeserted?.();
          }, DESERTED_MS);
        },
      },
    }),
  );
  studio.board.onMessage = (message) => server.publish(ALL, message);
  // To end now would leave a trial on the desktop, and lose what is pending.
  process.on("unhandledRejection", (thrown) =>
    studio.board.post("notice", {
      text: "Something went wrong.",
      problems: shown(root, problemsOf(thrown)),
      at: Date.now(),
    }),
  );
  studio.start();
  const address = `http://${LOOPBACK}:${server.port}/${token}/`;
  return {
    address,
    open: () => openBrowser(address, scratch),
    async close() {
      void server.stop(true);
      await studio.close();
    },
  };
}

function listening<T>(port: number, listen: () => T): T {
  try {
    return listen();
  } catch (thrown) {
    const why = errorCode(thrown) === "EADDRINUSE" && port >= 1024 ? "it is in use" : reason(thrown).replace(/\.$/, "");
    return fail(
      "TODO",
      `The studio cannot listen on port ${port}: ${why}.`,
      "Leave out --port, and it takes a free one.",
    );
  }
}
