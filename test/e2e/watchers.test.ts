import { expect, test } from "bun:test";
import { mkdirSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StandIn } from "../support/hyprland.ts";
import { eventually, onCleanUp, Sandbox, theme } from "../support/sandbox.ts";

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
  expect(await box.ok("status")).toContain("Running t");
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

test("the kernel's own figures, and batteries as /sys has them", async () => {
  const inputs =
    'inputs = ["cpu_usage", "cpu_temp", "memory_usage", "disk_usage", "net_rate", "network", "lid", "battery_level", "battery_status", "on_battery"]';
  const box = new Sandbox(
    theme({ toml: inputs, profile: "[watcher.cpu_usage]\ninterval = 0\n[watcher.net_rate]\ninterval = 0" }),
  );
  const kernel = (files) => {
    for (const [path, text] of Object.entries(files)) {
      const file = join(box.env.HYPRICER_KERNEL_ROOT, path);
      mkdirSync(join(file, ".."), { recursive: true });
      writeFileSync(file, `${text}\n`);
    }
  };
  const traffic = (bytes) => `h\nh\n lo: ${bytes * 9} 0 0 0 0 0 0 0 0\nwlan0: ${bytes} 0 0 0 0 0 0 0 0`;
  kernel({
    "proc/stat": "cpu  100 0 100 700 100 0 0 0 0 0",
    "proc/meminfo": "MemTotal: 8000 kB\nMemFree: 100 kB\nMemAvailable: 6000 kB",
    "proc/net/dev": traffic(0),
    "proc/acpi/button/lid/LID0/state": "state:      closed",
    "sys/class/hwmon/hwmon0/name": "nvme",
    "sys/class/hwmon/hwmon0/temp1_input": 30000,
    "sys/class/hwmon/hwmon1/name": "k10temp",
    "sys/class/hwmon/hwmon1/temp1_input": 61500,
    "sys/class/net/wlan0/operstate": "up",
    "sys/class/net/wlan0/device/x": "",
    "sys/class/net/wlan0/wireless/x": "",
  });
  await box.build();
  await Bun.sleep(200);
  kernel({ "proc/stat": "cpu  160 0 115 720 105 0 0 0 50 0", "proc/net/dev": traffic(50_000_000) });
  await box.ok("refresh");
  const { data } = await box.reaches({
    cpu_usage: "75",
    cpu_temp: "62",
    memory_usage: "25",
    network: "wifi",
    lid: "closed",
  });
  expect(Number(data.net_rate)).toBeGreaterThan(0);
  expect(Math.abs(data.disk_usage - /(\d+)%/.exec((await box.exec(["df", "/"])).out)[1])).toBeLessThanOrEqual(1);

  const supplies = async (list, expected) => {
    rmSync(join(box.env.HYPRICER_KERNEL_ROOT, "sys/class/power_supply"), { recursive: true, force: true });
    for (const [name, fields] of Object.entries(list)) {
      kernel(
        Object.fromEntries(
          Object.entries({ type: "Battery", ...fields }).map(([key, value]) => [
            `sys/class/power_supply/${name}/${key}`,
            value,
          ]),
        ),
      );
    }
    await box.ok("refresh");
    return box.reaches(expected);
  };
  const mouse = { scope: "Device", capacity: 5, status: "Discharging" };
  await supplies(
    { BAT1: { capacity: 42, status: "Discharging" }, hidpp_battery_0: mouse },
    { battery_level: "42", on_battery: "true" },
  );
  const two = {
    BAT0: { energy_now: 2e6, energy_full: 20e6, status: "Charging" },
    BAT1: { energy_now: 72e6, energy_full: 80e6, status: "Not charging" },
  };
  await supplies(
    { ...two, AC: { type: "Mains", online: 1 } },
    { battery_level: "74", battery_status: "Charging", on_battery: "false" },
  );
  expect(
    (await supplies({ hidpp_battery_0: mouse }, { battery_level: "", on_battery: "false" })).inputs.battery_level.state,
  ).toBe("unavailable");
});

test("volume follows the sound server's events", async () => {
  const pactl = `#!/bin/sh
case $1 in
  subscribe) exec tail -n 0 -f ~/events ;;
  get-sink-volume) echo "Volume: front-left: 26214 /  $(cat ~/level)% / -23.88 dB" ;;
  get-sink-mute) echo "Mute: $(cat ~/mute)" ;;
esac`;
  const box = new Sandbox(
    theme({
      toml: 'inputs = ["volume", "muted"]',
      files: {
        "~/bin/pactl": pactl,
        "~/bin/wpctl": "#!/bin/sh\nexit 1",
        "~/level": "40",
        "~/mute": "no",
        "~/events": "",
      },
    }),
  );
  box.env.PATH = `${box.path("~/bin")}:${box.env.PATH}`;
  await box.build();
  await box.reaches({ volume: "40", muted: "false" });
  box.write({ "~/level": "65", "~/mute": "yes" });
  await eventually(async () => {
    writeFileSync(box.path("~/events"), "Event 'change' on sink #52\n", { flag: "a" });
    expect((await box.status()).data).toMatchObject({ volume: "65", muted: "true" });
  });
});

test("the hour follows a change of time zone at once", async () => {
  const box = new Sandbox(theme({ toml: 'inputs = ["time_hour", "time_part"]' }));
  const zone = (name: string) => {
    symlinkSync(`/usr/share/zoneinfo/${name}`, box.path("~/next"));
    renameSync(box.path("~/next"), box.path("~/localtime"));
    return () =>
      String(Number(new Date().toLocaleString("en-GB", { timeZone: name, hour: "2-digit", hourCycle: "h23" })));
  };
  box.env.TZ = `:${box.path("~/localtime")}`;
  zone("UTC");
  await box.build();
  for (const name of ["Asia/Tokyo", "America/Denver"]) {
    const hour = zone(name);
    // Less than the minute after which it would look anyway.
    await eventually(async () => expect((await box.status()).data.time_hour).toBe(hour()), 5000);
  }
});
