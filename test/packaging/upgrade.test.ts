// Today's command replaces each released commit's real daemon, and undoes its setup.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { inHistory, install, newUser, PROFILES, RELEASES } from "../released/releases.ts";
import { StandIn } from "../support/hyprland.ts";
import { CLI } from "../support/sandbox.ts";

for (const release of RELEASES) {
  if (!inHistory(release)) console.warn(`Skipping the upgrade from ${release}: git's history here lacks it.`);

  test.skipIf(!inHistory(release))(`an upgrade from ${release}, with its daemon running`, async () => {
    const box = newUser(release);
    const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
    box.command = await install(box, release);
    await box.ok("build", "-p", PROFILES[release]);
    await box.ok("setup", "--yes");
    const { pid } = await box.status();

    box.command = CLI;
    hyprland.requests.length = 0;
    await box.ok("send", "knock", "2");
    expect(box.daemons().map((daemon) => daemon.pid === pid)).toEqual([false]);
    // The look is the same, so the switch of daemons reloads nothing.
    expect(hyprland.reloads).toBe(0);
    await box.ok("config", "set", "params.gaps", "13");
    expect(JSON.parse(await box.ok("status", "--json"))).toMatchObject({
      profile: PROFILES[release],
      data: { knocks: "2" },
      params: { gaps: 13 },
      problems: [],
      needs_build: false,
    });
  });

  test.skipIf(!inHistory(release))(`start replaces a daemon that ${release} built`, async () => {
    const box = newUser(release);
    box.command = await install(box, release);
    await box.ok("build", "-p", PROFILES[release], "--no-start");
    await box.compiled().ok("start");
    expect(JSON.parse(await box.ok("status", "--json"))).toMatchObject({ running: true, needs_build: false });
    expect(box.daemons()).toHaveLength(1);
  });

  test.skipIf(!inHistory(release)).each(["at once", "after a build and a setup", "with live/ deleted"])(
    `a home that ${release} has set up is undone byte for byte, %s`,
    async (when) => {
      const box = newUser(release).allow("gsettings");
      Object.assign(box.env, { GSETTINGS_BACKEND: "keyfile", XDG_DATA_DIRS: "/usr/share" });
      const settings = async () =>
        (await box.exec(["sh", "-c", "gsettings list-recursively org.gnome.desktop.interface"])).out;
      await box.exec(["sh", "-c", "gsettings set org.gnome.desktop.interface gtk-theme Mine"]);
      const home = async () => [
        box.dotfiles().filter(([path]) => !path.includes("glib-2.0")),
        box.snapshot()["~/.cache/wal/colors.json"],
        await settings(),
      ];
      const before = await home();
      box.command = await install(box, release);
      await box.ok("build", "-p", PROFILES[release]);
      await box.ok("setup", "--yes", "--systemd");
      await box.send("mood", "stormy");
      if (when === "with live/ deleted") await box.ok("stop");
      if (when === "with live/ deleted") rmSync(box.path("live"), { recursive: true });

      box.command = CLI;
      if (when === "after a build and a setup")
        for (const command of [["build"], ["setup", "--yes"]]) await box.ok(...command);
      await box.ok("setup", "--undo");
      const after = await home();
      if (when !== "with live/ deleted") return expect(after).toEqual(before);
      // Without the journal, nothing says what was made: every file is as it was, but some that were made may stay.
      expect(after[0]).toEqual(expect.arrayContaining(before[0]));
      expect(after.slice(1)).toEqual(before.slice(1));
      expect(
        after[0].filter(([path, , text]) => !path.startsWith(".local/state") && /hypricer/.test(path + text)),
      ).toEqual([]);
    },
  );
}
