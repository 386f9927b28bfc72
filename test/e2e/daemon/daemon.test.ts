import { expect, test } from "bun:test";
import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

const stream = (id: string, cmd: string, more = "") =>
  `[watcher.${id}]\nprovider = "stream_cmd"\ncmd = '''${cmd}'''\n${more}\n`;

test("of two changes 25 ms apart, the second wins", async () => {
  const registry = stream(
    "size",
    "until [ -e go ]; do sleep 0.02; done; echo 4; sleep 0.025; echo 9; sleep 600",
    'default = "1"',
  );
  const box = await new Sandbox(theme({ template: "general:border_size = {{ size }}", registry })).build();
  box.write({ go: "" });
  await box.reaches({ size: "9" });
  await eventually(() => expect(box.conf).toContain("border_size = 9"));
});

test("a provider that is late gives its default, holds up no other, and leaves no process", async () => {
  const provider = (id, cmd, more = "") => `[provider.${id}]\ncmd = "${cmd}"\ndefault = "fallback"\n${more}\n`;
  const registry =
    provider("slow", "sleep 2 | cat; touch finished") + provider("quick", "echo fresh", "timeout = 20000");
  const box = await new Sandbox(theme({ template: "$slow = {{ slow }}\n$quick = {{ quick }}", registry })).build();
  expect(box.conf).toContain("$slow = fallback\n$quick = fresh");
  expect((await box.status()).inputs.slow.detail).toContain("did not finish within 200 ms");
  await eventually(() => expect(box.processes()).toHaveLength(1));
  expect(box.has("finished")).toBe(false);
});

test("no tag reaches the live file, not even before a first reading", async () => {
  const template = "general:border_size = {{ never }}\n$x = {{ never }}\n{{ look }}\n$y = {{ params.text }}";
  const box = new Sandbox(
    theme({
      template,
      toml: '[params]\ntext = "{{ x }}"',
      registry: stream("never", "sleep 600"),
      logic: { look: 'return "$z = {{ never }}";' },
    }),
  );
  expect((await box.run("build", "-p", "t")).err).toContain("left out until its input has a value");
  expect(box.conf + box.lua).not.toMatch(/(?<!\\)\{\{/);
  expect(box.conf).toContain("$z = \\{{ never }}");
  expect(box.conf).toContain("$y = \\{{ x }}");
  expect(box.conf).not.toMatch(/^general:border_size/m);
});

test("logic that throws, hangs or returns an invalid value keeps its last good output, and the daemon goes on", async () => {
  const look = `
    const { mood } = ctx.data;
    if (mood === "throw") throw new Error("a secret window title".length + " is too many");
    if (mood === "later") setTimeout(() => { throw new Error("from a timer"); });
    while (mood === "hang");
    const rubbish: Record<string, unknown> = { number: 42, nothing: undefined, promise: Promise.reject(1), id: ["nope"], line: "general:border_size = wide", open: "general {" };
    return mood in rubbish ? (rubbish[mood] as Output) : { general: { border_size: ctx.number("mood", 1) } };`;
  const box = await new Sandbox(
    theme({ template: "{{ look }}\n$mood = {{ mood }}", registry: manual("mood"), logic: { look } }),
  ).build();
  const causes = {
    throw: "21 is too many",
    hang: "ran past 100 ms",
    number: "returned 42",
    nothing: "returned undefined",
    promise: "promise",
    id: "not a component id",
    line: "whole number",
    open: "is not allowed here",
  };
  for (const [index, [mood, cause]] of Object.entries(causes).entries()) {
    await eventually(async () => expect((await box.send("mood", `${index + 2}`)).problems).toEqual([]));
    expect((await box.send("mood", mood)).problems[0].message).toContain(cause);
    expect(box.conf).toContain(`border_size = ${index + 2}\n$mood = ${mood}`);
    expect(box.read("live/daemon.log")).toContain(cause);
  }
  await box.send("mood", "later");
  await eventually(() => expect(box.read("live/daemon.log")).toContain("from a timer"));
  expect(await box.ok("status")).toMatch(/^Theme +t\nColours/);
});

test.each(["SIGTERM", "SIGKILL"])("after %s, no child of a command is left", async (signal) => {
  const poll = '[watcher.b]\nprovider = "poll_cmd"\ncmd = "sleep 601 | cat"\ninterval = 0\ntimeout = 900000\n';
  const box = await new Sandbox(
    theme({ registry: stream("a", "trap '' TERM HUP; sleep 600 & echo up; sleep 600 | cat") + poll }),
  ).build();
  await eventually(() => expect(box.processes().filter(({ command }) => /^sleep 60/.test(command))).toHaveLength(3));
  process.kill((await box.status()).pid, signal);
  await eventually(() => expect(box.processes()).toEqual([]));
});

test("derived values, the model and send: every event in order", async () => {
  const files = {
    "themes/t/logic/model.ts":
      "export const init = () => ({ seen: '' });\nexport const update = (model, event) => ({ seen: model.seen + (event.key === 'n' ? event.value : '') });",
    "themes/t/logic/derived.ts":
      'import type { Context } from "hypricer";\nexport function calculate(data: Context["data"]) { return { twice: Number(data.size) * 2 }; }',
  };
  const registry = manual("size", "2") + stream("n", "echo a; echo a; echo b; sleep 600");
  const box = await new Sandbox(
    theme({
      template: "$twice = {{ twice }}\n{{ look }}",
      registry,
      files,
      logic: { look: "return conf`$seen = ${ctx.model.seen}${ctx.data.twice}`;" },
    }),
  ).build();
  await box.reaches({ n: "b" });
  await box.ok("send", "n", "-1");
  await box.ok("send", "size", "5");
  expect(box.conf).toContain("$twice = 10\n$seen = aab-110");
  await box.ok("refresh", "size");
  expect(box.conf).toContain("$twice = 4");
  expect((await box.run("refresh", "sise")).err).toContain('Did you mean "size"');
});

test("a file is written only when it changes, and an edit to a component reaches the Lua", async () => {
  const files = { "catalog/static/look.conf": "decoration:rounding = 4\n" };
  const registry = `${manual("mood")}[static.look]\npath = "catalog/static/look.conf"`;
  const box = await new Sandbox(
    theme({ toml: '[static]\nlook = "look"', template: "{{ look }}", registry, files }),
  ).build();
  const inodes = () => ["conf", "lua"].map((end) => statSync(box.path(`live/active_session.${end}`)).ino);
  const before = inodes();
  await box.send("mood", "other");
  expect(inodes()).toEqual(before);
  for (const rounding of [5, 6]) {
    box.write({ "catalog/static/look.conf": `decoration:rounding = ${rounding}\n` });
    await eventually(() => expect(box.lua).toContain(`rounding = ${rounding}`));
  }
  // Hyprland would pass over this line, so it is written out in the session file.
  box.write({ "catalog/static/look.conf": "decoration { rounding = 7 }\n" });
  await eventually(() => expect(box.conf).toContain("decoration {\n    rounding = 7\n}"));
  expect(JSON.parse(await box.ok("status", "--json")).needs_build).toBe(false);
});

test("watch gives the whole state and then changes, and outlives a build", async () => {
  const box = await new Sandbox(theme({ registry: manual("a", "1") + manual("b", "2") })).build();
  const follow = (...key) => {
    const [child, lines] = [box.spawn([...box.command, "watch", ...key]), []];
    (async () => {
      for await (const bytes of child.stdout)
        lines.push(
          ...Buffer.from(bytes)
            .toString()
            .trim()
            .split("\n")
            .map((line) => JSON.parse(line)),
        );
    })();
    return lines;
  };
  const [all, one] = [follow(), follow("b")];
  await eventually(() => expect([all.length, one.length]).toEqual([1, 1]));
  await box.send("a", "3");
  await box.send("b", "Very Hot");
  await eventually(() => expect(all).toEqual([{ a: "1", b: "2" }, { a: "3" }, { b: "Very Hot" }]));
  await eventually(() =>
    expect(one).toMatchObject([{ text: "2" }, { text: "Very Hot", class: "very-hot", alt: "Very Hot" }]),
  );
  await box.build();
  await eventually(() => expect(one.at(-1).text).toBe("2"));
});

test("the control socket is the user's alone, and drops a reader that falls behind", async () => {
  const box = await new Sandbox(theme({ registry: manual("a") })).build();
  const { socket } = JSON.parse(box.read("live/.state/daemon.json"));
  expect([statSync(socket).mode & 0o777, statSync(dirname(socket)).mode & 0o777]).toEqual([0o600, 0o700]);
  // The kernel lists the listening socket and the daemon's end of each connection under the socket's path.
  const clients = () => readFileSync("/proc/net/unix", "utf8").split(socket).length - 2;
  const slow = await Bun.connect({ unix: socket, socket: { data() {} } });
  slow.pause();
  slow.write('{"command":"watch"}\n');
  await eventually(() => expect(clients()).toBe(1));
  for (let round = 0; round < 30; round++) await box.send("a", `${round}`.repeat(50_000));
  await eventually(() => expect(clients()).toBe(0));
  slow.terminate();
  await expect(box.ask({ command: "dance" })).rejects.toThrow("does not know");
});

test("the log is bounded, and holds no titles", async () => {
  const look =
    "console.log(Math.random(), 'x'.repeat(1900)); if (ctx.data.title) throw new Error(ctx.data.title); return '';";
  const noisy = 'import "./noise.ts";\n';
  const files = theme({
    template: "{{ look }}\ngeneral:border_size = {{ title }}",
    registry: manual("title"),
    logic: { look },
  });
  files["themes/t/logic/look.ts"] = noisy + files["themes/t/logic/look.ts"];
  files["themes/t/logic/noise.ts"] =
    "setTimeout(() => { for (let i = 0; i < 1000; i++) console.log(i, 'x'.repeat(1900)); }, 300);";
  const box = await new Sandbox(files).build();
  await eventually(() => expect(box.has("live/daemon.log.1")).toBe(true));
  await box.send("title", "Divorce lawyers near me");
  const logs = box.read("live/daemon.log") + box.read("live/daemon.log.1");
  expect(logs).toContain("threw: <title>");
  expect(logs).not.toContain("Divorce");
  expect(logs.length).toBeLessThan(600_000);
});

test("a deleted live/ is written again, and a deleted root ends the daemon", async () => {
  const box = await new Sandbox(theme({ toml: '[static]\nlook = "win_soft"', template: "{{ look }}" })).build();
  const conf = box.conf;
  rmSync(box.path("live"), { recursive: true });
  await eventually(() => expect(box.conf).toBe(conf));
  expect(box.has(/^source = (.*)$/m.exec(conf)[1])).toBe(true);
  expect(await box.ok("status")).toMatch(/^Theme +t\nColours/);
  await eventually(() => rmSync(box.root, { recursive: true }));
  await eventually(() => expect(box.processes()).toEqual([]));
});
