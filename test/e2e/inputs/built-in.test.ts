import { expect, test } from "bun:test";
import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

test("a restarted daemon continues from the previous daemon's CPU sample", async () => {
  const box = new Sandbox(theme({ toml: 'inputs = ["cpu_usage"]\n[watcher.cpu_usage]\ninterval = 0' }));
  const stat = (busy: number, idle: number) =>
    Bun.write(join(box.folder, "kernel/proc/stat"), `cpu ${busy} 0 0 ${idle} 0 0 0 0\n`);
  await stat(100, 100);
  await box.build();
  await stat(130, 170);
  await box.ok("refresh");
  await box.reaches({ cpu_usage: "30" });
  // The fake /proc/stat no longer changes, so the new daemon could not get a value from two samples of its own.
  await box.ok("restart");
  expect((await box.status()).data.cpu_usage).toBe("30");
});

test("CPU, memory, disk, network, lid and batteries are read from /proc and /sys", async () => {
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
  // The first reading shows that the daemon has taken a sample of the old figures.
  await box.reaches({ net_rate: "0" });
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

  const anywhere = (device) =>
    `${"0".repeat(32)} 00 ${"0".repeat(32)} 00 ${"0".repeat(32)} 00000400 00000001 00000000 00000003 ${device.padStart(8)}`;
  for (const [v4, v6, network] of [
    ["docker0\t000011AC\t00000000", "lo", "offline"],
    ["wlan0\t00000000\t0101A8C0", "lo", "wifi"],
    ["", "wlan0", "wifi"],
  ]) {
    kernel({ "proc/net/route": `Iface\tDestination\tGateway\n${v4}`, "proc/net/ipv6_route": anywhere(v6) });
    await box.ok("refresh", "network");
    expect((await box.status()).data.network).toBe(network);
  }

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
  box.putHomeBinOnPath();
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
    // This is less than the minute after which the daemon would read the time anyway.
    await eventually(async () => expect((await box.status()).data.time_hour).toBe(hour()), 5000);
  }
});

test("of a Ryzen's two temperatures, the one without an offset counts", async () => {
  const box = new Sandbox(theme({ toml: 'inputs = ["cpu_temp"]' }));
  const files = { name: "k10temp", temp1_label: "Tctl", temp1_input: 65000, temp2_label: "Tdie", temp2_input: 45000 };
  for (const [name, text] of Object.entries(files))
    await Bun.write(join(box.env.HYPRICER_KERNEL_ROOT, "sys/class/hwmon/hwmon0", name), `${text}\n`);
  await (await box.build()).reaches({ cpu_temp: "45" });
});
