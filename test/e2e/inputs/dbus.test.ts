import { describe, expect, test } from "bun:test";
import { HAS_BUS, startBus } from "../../support/bus.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

const withInputs = (...ids: string[]) => new Sandbox(theme({ toml: `inputs = ${JSON.stringify(ids)}` }));

describe.skipIf(!HAS_BUS)("on a real bus", () => {
  test("batteries from UPower: none, one, a mouse's, and two of unequal size", async () => {
    const box = withInputs("battery_level", "battery_status", "on_battery", "lid");
    const bus = await startBus(box, "system");
    const upower = await bus.mock("org.freedesktop.UPower", "/org/freedesktop/UPower", "--template", "upower");
    await box.build();
    expect((await box.status()).inputs.battery_level.state).toBe("unavailable");
    const add = async (name: string, properties: string) => {
      const path = `/org/freedesktop/UPower/devices/${name}`;
      await upower.do(
        "AddObject",
        path,
        "org.freedesktop.UPower.Device",
        `{'IsPresent': <true>, 'State': <uint32 2>, ${properties}}`,
        "[]",
      );
      await upower.do("EmitSignal", "org.freedesktop.UPower", "DeviceAdded", "o", `[<objectpath '${path}'>]`);
      return path;
    };
    const battery = "'Type': <uint32 2>, 'PowerSupply': <true>";
    const small = await add("battery_BAT1", `${battery}, 'Percentage': <10.0>, 'EnergyFull': <20.0>`);
    await box.reaches({ battery_level: "10", battery_status: "Discharging" });
    await add("mouse_0", "'Type': <uint32 5>, 'PowerSupply': <false>, 'Percentage': <99.0>, 'EnergyFull': <500.0>");
    await add(
      "battery_hidpp",
      "'Type': <uint32 2>, 'PowerSupply': <false>, 'Percentage': <99.0>, 'EnergyFull': <500.0>",
    );
    await add("battery_BAT0", `${battery}, 'Percentage': <90.0>, 'EnergyFull': <80.0>`);
    await box.reaches({ battery_level: "74" });
    await upower.do("SetDeviceProperties", small, "{'Percentage': <40.0>}");
    await upower.do("UpdateProperties", "org.freedesktop.UPower", "{'OnBattery': <true>, 'LidIsClosed': <true>}");
    await box.reaches({ battery_level: "80", on_battery: "true", lid: "closed" });
    await upower.quit();
    await box.reaches({ battery_level: "" });
  });

  test("the player that plays wins, while another appears paused and then quits", async () => {
    const box = withInputs("music_status", "music_title", "music_artist");
    const bus = await startBus(box, "session");
    const face = "org.mpris.MediaPlayer2.Player";
    const player = async (name: string, status: string, title: string) => {
      const service = await bus.service(`org.mpris.MediaPlayer2.${name}`, "/org/mpris/MediaPlayer2", face);
      const properties = `{'PlaybackStatus': <'${status}'>, 'Metadata': <{'xesam:title': <'${title}'>, 'xesam:artist': <['A', 'B']>, 'mpris:length': <int64 5>}>}`;
      await service.do("AddProperties", face, properties);
      await service.do(
        "EmitSignal",
        "org.freedesktop.DBus.Properties",
        "PropertiesChanged",
        "sa{sv}as",
        `[<'${face}'>, <${properties}>, <@as []>]`,
      );
      return { ...service, set: (to: string) => service.do("UpdateProperties", face, `{'PlaybackStatus': <'${to}'>}`) };
    };
    const radio = await player("radio", "Playing", "Song");
    await box.build();
    const playing = { music_status: "Playing", music_title: "Song", music_artist: "A, B" };
    expect((await box.status()).data).toMatchObject(playing);
    const browser = await player("browser.instance7", "Paused", "Video");
    await box.ok("refresh");
    expect((await box.status()).data).toMatchObject(playing);
    await radio.set("Paused");
    await box.reaches({ music_status: "Paused", music_title: "Song" });
    await browser.set("Playing");
    await box.reaches({ music_status: "Playing", music_title: "Video" });
    await radio.set("Playing");
    await browser.quit();
    await box.reaches(playing);
    await radio.quit();
    await box.reaches({ music_status: "Stopped", music_title: "" });
  });

  test("signals and properties, on a bus that is absent at the start and restarts", async () => {
    const address =
      'provider = "dbus_signal"\nsender = "org.example.Lamp"\npath = "/lamp"\ninterface = "org.example.Lamp"';
    const registry = `[watcher.level]\n${address}\nproperty = "Level"\n[watcher.flash]\n${address}\nmember = "Flash"\n`;
    const box = await new Sandbox(theme({ registry })).build();
    expect((await box.status()).inputs.level).toMatchObject({
      state: "unavailable",
      detail: "the session bus is not running",
    });
    for (const level of [3, 7]) {
      const bus = await startBus(box, "session");
      const lamp = await bus.service("org.example.Lamp", "/lamp", "org.example.Lamp");
      const stranger = await bus.service("org.example.Other", "/lamp", "org.example.Lamp");
      await lamp.do("AddProperty", "org.example.Lamp", "Level", `<uint64 ${level}>`);
      await eventually(async () => expect((await box.ask({ command: "refresh" })).data.level).toBe(`${level}`));
      await lamp.do("EmitSignal", "", "Flash", "s", "[<'once'>]");
      await box.reaches({ flash: "once" });
      await lamp.do("EmitSignal", "", "Flash", "sxb", "[<'a'>, <int64 2>, <true>]");
      await stranger.do("EmitSignal", "", "Flash", "s", "[<'forged'>]");
      await lamp.do("UpdateProperties", "org.example.Lamp", "{'Level': <uint64 9>}");
      await box.reaches({ level: "9", flash: '["a",2,true]' });
      await bus.stop();
      await box.reaches({ level: "" });
    }
  });

  test("power profile, network, Bluetooth and colour scheme, whose services start after the daemon", async () => {
    const box = await withInputs("power_profile", "network", "bluetooth", "color_scheme").build();
    const [system, session] = [await startBus(box, "system"), await startBus(box, "session")];
    await system
      .mock("net.hadess.PowerProfiles", "/net/hadess/PowerProfiles", "--template", "power_profiles_daemon")
      .then(async (profiles) => {
        await box.reaches({ power_profile: "balanced" });
        await profiles.do("UpdateProperties", "net.hadess.PowerProfiles", "{'ActiveProfile': <'power-saver'>}");
      });

    const name = "org.freedesktop.NetworkManager";
    const manager = await system.service(name, "/org/freedesktop/NetworkManager", name);
    await manager.do("AddProperties", name, "{'State': <uint32 20>, 'PrimaryConnectionType': <''>}");
    await manager.do("UpdateProperties", name, "{'State': <uint32 70>, 'PrimaryConnectionType': <'802-11-wireless'>}");

    const bluez = await system.mock("org.bluez", "/", "--template", "bluez5");
    await bluez.do("org.bluez.Mock.AddAdapter", "hci0", "laptop");
    await box.reaches({ power_profile: "power-saver", network: "wifi", bluetooth: "on" });
    for (const [state, network] of [
      [50, "offline"],
      [60, "wifi"],
    ]) {
      await manager.do("UpdateProperties", name, `{'State': <uint32 ${state}>}`);
      await box.reaches({ network });
    }
    await bluez.do("org.bluez.Mock.AddDevice", "hci0", "'11:22:33:44:55:66'", "ears");
    await bluez.on(
      "/org/bluez/hci0/dev_11_22_33_44_55_66",
      "UpdateProperties",
      "org.bluez.Device1",
      "{'Connected': <true>}",
    );
    await box.reaches({ bluetooth: "connected" });
    await bluez.on("/org/bluez/hci0", "UpdateProperties", "org.bluez.Adapter1", "{'Powered': <false>}");

    const settings = "org.freedesktop.portal.Settings";
    const portal = await session.service("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop", settings);
    await portal.do("AddMethod", settings, "Read", "ss", "v", "ret = dbus.UInt32(1, variant_level=2)");
    await box.ok("refresh", "color_scheme");
    await box.reaches({ bluetooth: "off", color_scheme: "dark" });
    await portal.do(
      "EmitSignal",
      settings,
      "SettingChanged",
      "ssv",
      "[<'org.freedesktop.appearance'>, <'color-scheme'>, <<uint32 2>>]",
    );
    await box.reaches({ color_scheme: "light" });
  });

  test("a palette's mode can start to follow the desktop's setting in a daemon that is on the bus already", async () => {
    const box = new Sandbox();
    const settings = "org.freedesktop.portal.Settings";
    const session = await startBus(box, "session");
    const portal = await session.service("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop", settings);
    await portal.do("AddMethod", settings, "ReadOne", "ss", "v", "ret = dbus.UInt32(2)");
    await box.ok("use", "seiki");
    expect(await box.ok("config", "set", "palette.mode", "color_scheme")).toContain("It is applied");
    expect(await box.status()).toMatchObject({ data: { color_scheme: "light" }, look: { mode: "light" } });
    await portal.do(
      "EmitSignal",
      settings,
      "SettingChanged",
      "ssv",
      "[<'org.freedesktop.appearance'>, <'color-scheme'>, <<uint32 1>>]",
    );
    expect((await box.reaches({ color_scheme: "dark" })).look.mode).toBe("dark");
  });
});
