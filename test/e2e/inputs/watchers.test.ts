import { expect, test } from "bun:test";
import { renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, onCleanUp, Sandbox, theme } from "../../support/sandbox.ts";

const watcher = (id: string, provider: string, fields) =>
  `[watcher.${id}]\nprovider = "${provider}"\n${Object.entries(fields)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
    .join("")}`;
const input = (box: Sandbox, id: string, expected) =>
  eventually(async () => expect((await box.status()).inputs[id]).toMatchObject(expected));

test("files: renamed over, deleted, absent with their folder, and behind a symlink that moves", async () => {
  const registry =
    watcher("file", "fs_watch", { path: "~/a/b/state", default: "none" }) +
    watcher("link", "fs_watch", { path: "~/current/name" }) +
    watcher("count", "fs_watch", { path: "~/inbox", cmd: "ls ~/inbox | wc -l" });
  const box = new Sandbox(
    theme({ registry, files: { "~/one/name": "one\n", "~/two/name": "two\n", "~/inbox/1": "" } }),
  );
  symlinkSync("one", box.path("~/current"));
  await box.build();
  expect((await box.reaches({ file: "none", link: "one", count: "1" })).inputs.file.state).toBe("unavailable");
  for (const value of ["1", "2", "3"]) {
    box.write({ "~/a/b/state": ` ${value}\n` });
    await box.reaches({ file: value });
  }
  for (const gone of ["~/a/b/state", "~/a/b", "~/a"]) {
    rmSync(box.path(gone), { recursive: true });
    await box.reaches({ file: "none" });
    box.write({ "~/a/b/state": gone });
    await box.reaches({ file: gone });
    // Gone and back before the daemon has looked.
    rmSync(box.path(gone), { recursive: true });
    box.write({ "~/a/b/state": "quick" });
    await box.reaches({ file: "quick" });
    writeFileSync(box.path("~/a/b/state"), "in place");
    await box.reaches({ file: "in place" });
  }
  symlinkSync("two", box.path("~/next"));
  renameSync(box.path("~/next"), box.path("~/current"));
  await box.reaches({ link: "two" });
  box.write({ "~/two/name": "edited", "~/inbox/2": "" });
  await box.reaches({ link: "edited", count: "2" });
});

test("a socket that is absent, closes in mid-line and comes back, with back-off", async () => {
  const registry = watcher("level", "socket_listen", { path: "$XDG_RUNTIME_DIR/feed", match: "^level=(.*)" });
  const box = await new Sandbox(theme({ registry })).build();
  await input(box, "level", { state: "failing", detail: expect.stringContaining("nothing listens") });
  const times = [];
  const serve = (text: string) => {
    const open = (socket) => {
      times.push(performance.now());
      socket.end(text);
    };
    const server = Bun.listen({ unix: join(box.env.XDG_RUNTIME_DIR, "feed"), socket: { open, data() {} } });
    onCleanUp(() => server.stop(true));
    return server;
  };
  const first = serve("noise\nlevel=1\nlevel=cut sho");
  await box.reaches({ level: "1" });
  await input(box, "level", { last_error: expect.stringContaining("middle of a line") });
  await eventually(() => expect(times.length).toBeGreaterThanOrEqual(4));
  // Waits can only come out longer on a slow machine.
  expect(times[3] - times[0]).toBeGreaterThan(1000);
  first.stop(true);
  serve("level=2\n");
  await box.reaches({ level: "2" });
});

test("a socket that the daemon listens on is private, and never takes a file's place", async () => {
  const listen = (id: string) => watcher(id, "socket_listen", { path: `~/${id}`, mode: "listen" });
  const box = await new Sandbox(
    theme({ registry: listen("inbox") + listen("notes"), files: { "~/notes": "mine" } }),
  ).build();
  for (const word of ["first", "second"]) {
    (await eventually(() => Bun.connect({ unix: box.path("~/inbox"), socket: { data() {} } }))).end(`${word}\n`);
    await box.reaches({ inbox: word });
    expect(statSync(box.path("~/inbox")).mode & 0o777).toBe(0o600);
    rmSync(box.path("~/inbox"));
  }
  await input(box, "notes", { detail: expect.stringContaining("is not a socket") });
  expect(box.read("~/notes")).toBe("mine");
});

test("streams: split characters, broken UTF-8, an endless line, and silence", async () => {
  const stream = (id: string, cmd: string) => watcher(id, "stream_cmd", { cmd: `${cmd}; sleep 600` });
  const registry =
    stream("split", "printf 'caf\\303'; sleep 0.2; printf '\\251\\r\\n'") +
    stream("broken", "printf 'a\\377b\\n'") +
    stream(
      "endless",
      "echo before; head -c 50000000 /dev/zero | tr '\\0' x; until [ -e go ]; do sleep 0.1; done; echo; echo after",
    ) +
    stream("buffered", "(echo hidden; sleep 600) | tr a-z A-Z");
  const box = await new Sandbox(theme({ registry })).build();
  await box.reaches({ split: "café", broken: "a\uFFFDb", endless: "before" });
  await input(box, "endless", { detail: expect.stringContaining("1 MiB") });
  box.write({ go: "" });
  await box.reaches({ endless: "after" });
  await eventually(async () => expect(await box.ok("status")).toMatch(/buffered.*buffering its output/));
});

test("in a flood the model sees every line, cycles go on, and status answers", async () => {
  const files = {
    "themes/t/logic/model.ts":
      "export const init = () => 0;\nexport const update = (count, { key }) => count + Number(key === 'some');",
    "themes/t/logic/derived.ts": "export const calculate = (_, ctx): { seen: number } => ({ seen: ctx.model });",
  };
  const registry =
    watcher("some", "stream_cmd", { cmd: "seq 200000", restart: "never" }) +
    watcher("always", "stream_cmd", { cmd: "seq inf" });
  const box = await new Sandbox(theme({ registry, files, template: "$n = {{ always }}" })).build();
  await box.reaches({ some: "200000", seen: "200000" });
  const conf = box.conf;
  await eventually(() => expect(box.conf).not.toBe(conf));
  expect(await box.ok("status")).toContain("running (pid");
});

test("restart policies", async () => {
  const counted = (id: string, restart: string, code: number) =>
    watcher(id, "stream_cmd", { cmd: `echo >> ${id}; wc -l < ${id}; exit ${code}`, restart, restart_interval: 10 });
  const registry =
    counted("exits", "on-exit", 0) +
    counted("fails", "on-failure", 1) +
    counted("ends", "on-failure", 0) +
    counted("once", "never", 1);
  const box = await new Sandbox(theme({ registry })).build();
  await eventually(async () => {
    const { data } = await box.status();
    expect(Math.min(data.exits, data.fails)).toBeGreaterThan(4);
  });
  expect((await box.status()).data).toMatchObject({ ends: "1", once: "1" });
});

test("commands that read stdin, flood stderr, print 84,3, fail, overlap or give broken JSON", async () => {
  const poll = (id: string, cmd: string, more = {}) => watcher(id, "poll_cmd", { cmd, interval: 0, ...more });
  const registry =
    poll("stdin", "cat; echo done") +
    poll("noisy", "head -c 30000000 /dev/zero >&2; echo done") +
    poll("comma", "echo 84,3") +
    poll("flaky", "cat flaky") +
    poll("alone", "mkdir busy || touch overlapped; sleep 0.05; rmdir busy; echo >> runs; wc -l < runs", {
      interval: 1,
    }) +
    poll("weather", "cat weather", { output: "json" });
  const files = { flaky: "good", weather: '{"now": {"temp": 21}}' };
  const logic = { look: 'return conf`$n = ${ctx.number("comma") + 1} ${ctx.json.weather?.now.temp ?? 0}`;' };
  const box = await new Sandbox(
    theme({ registry, files, logic, template: "{{ look }}\n$t = {{ weather.now.temp }}" }),
  ).build();
  await box.reaches({ stdin: "done", noisy: "done", flaky: "good" });
  rmSync(box.path("flaky"));
  box.write({ weather: '{"now": ' });
  await box.ok("refresh");
  expect(box.conf).toContain("$n = 85.3 21\n$t = 21");
  const status = await box.ok("status");
  expect(status).toMatch(/flaky +good +failing: .*No such file/);
  expect(status).toMatch(/weather .*failing: .*not JSON/);
  await eventually(async () => expect(Number((await box.status()).data.alone)).toBeGreaterThan(5));
  expect(box.has("overlapped")).toBe(false);
});

test("Hyprland's events, and a title that its event cuts short", async () => {
  const box = new Sandbox(
    theme({
      toml: 'inputs = ["urgent", "window_title", "screencast"]',
      registry: watcher("urgent", "hyprland", { event: "urgent" }),
    }),
  );
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.build();
  hyprland.focus("foot", "a, b >> c");
  hyprland.emit("urgent>>5581a0\nscreencast>>1,0\nscreencast>>1,1\nscreencast>>0,1");
  await box.reaches({ urgent: "5581a0", window_title: "a, b >> c", screencast: "true" });
  hyprland.window.title = "é".repeat(900);
  hyprland.emit(`activewindow>>foot,${"é".repeat(509)}\nscreencast>>0,0`);
  await box.reaches({ window_title: "é".repeat(900), screencast: "false" });
});
