// A stand-in for Hyprland's two sockets. test/lab/live.test.ts holds its answers against the real one's.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { releaseNamed } from "../../runtime/languages/hyprland/release-features.ts";
import { scanLiteralOptions } from "../../runtime/languages/lua/find-literal-options.ts";
import { descriptions, optionObjection, versionOf } from "./releases.ts";
import { onCleanUp } from "./sandbox.ts";

export const ANSWERS = {
  hyprlang: { eval: "eval is only supported with the lua config manager", keyword: "ok" },
  lua: { eval: "ok", keyword: "keyword can't work with non-legacy parsers. Use eval." },
  luaOnly: { eval: "ok", keyword: "unknown request" },
};

/** The sessions that the daemon's tests run against. */
export const SESSIONS = [
  ["hyprlang", "0.55"],
  ["lua", "0.55"],
  ["lua", "main"],
];

/** For `intercept`. What was recorded of a release must not change with the table. */
export const withoutOptions = (request: string) => (request.endsWith("descriptions") ? "unknown request" : undefined);

let started = 0;

export class StandIn {
  /** Every request that changes something. */
  readonly requests: string[] = [];
  readonly signature = `standin_${Date.now()}_${started++}`;
  readonly folder: string;
  errors = "";
  /** The values of its text options, where the user has set them. */
  current = {};
  workspace = "1";
  window = { class: "", title: "" };
  /** May answer a request in its place. `null` is no answer at all. */
  intercept: (request: string) => string | null | undefined = () => undefined;
  /** How many milliseconds late it answers. */
  delay: (request: string) => number = () => 0;
  private readonly readers = new Set();
  private readonly listeners = [];

  constructor(
    runtime: string,
    public language: "lua" | "hyprlang" = "lua",
    /** A name in the table of releases. HYPRICER_STAND_IN gives the one of every Lua session. */
    readonly release = (language === "lua" && process.env.HYPRICER_STAND_IN) || "0.55",
  ) {
    this.folder = join(runtime, "hypr", this.signature);
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, "hyprland.lock"), "0\nwayland-9\n");
    const data = (socket, bytes) => {
      const reply = this.answer(bytes.toString());
      const delay = this.delay(bytes.toString());
      if (reply !== null && delay > 0) setTimeout(() => socket.end(reply), delay);
      else if (reply !== null) socket.end(reply);
    };
    const reader = {
      open: (socket) => void this.readers.add(socket),
      close: (socket) => void this.readers.delete(socket),
      data() {},
    };
    this.listeners.push(
      Bun.listen({ unix: join(this.folder, ".socket.sock"), socket: { data } }),
      Bun.listen({ unix: join(this.folder, ".socket2.sock"), socket: reader }),
    );
    onCleanUp(() => this.stop());
  }

  get reloads() {
    return this.requests.filter((request) => request === "reload").length;
  }

  get listening() {
    return this.readers.size > 0;
  }

  emit(line: string) {
    for (const socket of this.readers) socket.write(`${line}\n`);
  }

  focus(name: string, title = "") {
    this.window = { class: name, title };
    this.emit(`activewindow>>${name},${title}\nactivewindowv2>>5581a0`);
  }

  stop() {
    for (const listener of this.listeners.splice(0)) listener.stop(true);
    rmSync(this.folder, { recursive: true, force: true });
  }

  answer(request: string): string | null {
    const intercepted = this.intercept(request);
    const bare = request.replace(/^[jr]?\//, "");
    if (/^(?:\[\[BATCH|keyword|reload|eval (?!if not hypricer))/.test(bare)) this.requests.push(bare);
    if (intercepted !== undefined) return intercepted;
    const { luaOnly } = releaseNamed(this.release).traits;
    const words = ANSWERS[luaOnly ? "luaOnly" : this.language];
    if (bare.startsWith("[[BATCH]]"))
      return bare
        .split(";")
        .map(() => words.keyword)
        .join("\n\n\n");
    if (bare === "reload") this.emit("configreloaded>>");
    if (bare === "descriptions") return descriptions(this.release, this.current);
    if (this.language === "lua" && bare.startsWith("eval hl.config")) {
      const refused = scanLiteralOptions(bare.slice(5)).options.map(({ name, value }) =>
        optionObjection(name, value, this.release),
      );
      if (refused.some(Boolean)) return `error: return hl.config(...);:1: ${refused.find(Boolean)}`;
    }
    const answers = {
      ...words,
      reload: "ok",
      status: JSON.stringify({ configProvider: this.language, backend: "drm" }),
      version: JSON.stringify({ version: versionOf(this.release) }),
      activeworkspace: JSON.stringify({ name: this.workspace }),
      configerrors: `${this.errors}\n`,
      activewindow: JSON.stringify(this.window.class ? this.window : {}),
    };
    return answers[bare.split(" ")[0]] ?? "unknown request";
  }
}
