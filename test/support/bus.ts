// A real dbus-daemon, and services from python3-dbusmock on it.

import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, type Sandbox } from "./sandbox.ts";

const PYTHON = "/usr/bin/python3";
export const HAS_BUS =
  Bun.which("dbus-daemon") !== null &&
  Bun.which("gdbus") !== null &&
  existsSync(PYTHON) &&
  Bun.spawnSync([PYTHON, "-c", "import dbusmock"]).success;
if (!HAS_BUS) console.warn("Skipping the D-Bus tests: they need dbus-daemon, gdbus and python3-dbusmock.");

export async function startBus(box: Sandbox, kind: "session" | "system") {
  const address = box.env[`DBUS_${kind.toUpperCase()}_BUS_ADDRESS`];
  const [path, config] = [address.slice("unix:path=".length), join(box.folder, `${kind}.conf`)];
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  writeFileSync(
    config,
    `<busconfig><listen>${address}</listen><auth>EXTERNAL</auth><policy context="default">${policy}</policy></busconfig>`,
  );
  rmSync(path, { force: true });
  const daemon = box.spawn(["dbus-daemon", "--nofork", `--config-file=${config}`]);

  async function call(name: string, object: string, method: string, ...args: string[]) {
    const { out, err, code } = await box.exec([
      "gdbus",
      "call",
      `--${kind}`,
      "-d",
      name,
      "-o",
      object,
      "-m",
      method,
      ...args,
    ]);
    if (code !== 0) throw new Error(err);
    return out;
  }
  const ask = (method, ...args) =>
    call("org.freedesktop.DBus", "/org/freedesktop/DBus", `org.freedesktop.DBus.${method}`, ...args);
  await eventually(() => ask("GetId"));

  /** `args` are dbusmock's own: a template, or a name, an object and an interface. */
  async function mock(name: string, object: string, ...args: string[]) {
    const child = box.spawn([PYTHON, "-m", "dbusmock", ...(kind === "system" ? ["--system"] : []), ...args], {
      stdout: "ignore",
    });
    await eventually(() => ask("GetNameOwner", name));
    return {
      on: (other: string, method: string, ...values: string[]) =>
        call(name, other, method.includes(".") ? method : `org.freedesktop.DBus.Mock.${method}`, ...values),
      do(method: string, ...values: string[]) {
        return this.on(object, method, ...values);
      },
      quit() {
        child.kill();
        return child.exited;
      },
    };
  }
  return {
    mock,
    service: (name: string, object: string, face: string) => mock(name, object, name, object, face),
    async stop() {
      daemon.kill("SIGKILL");
      await daemon.exited;
    },
  };
}
