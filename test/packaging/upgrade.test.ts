// Today's command takes over from each released commit's real daemon.

import { expect, test } from "bun:test";
import { inHistory, install, newUser, RELEASES } from "../released/releases.ts";
import { StandIn } from "../support/hyprland.ts";
import { CLI } from "../support/sandbox.ts";

for (const release of RELEASES) {
  if (!inHistory(release)) console.warn(`Skipping the upgrade from ${release}: git's history here lacks it.`);

  test.skipIf(!inHistory(release))(`an upgrade from ${release}, with its daemon running`, async () => {
    const box = newUser(release);
    const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
    box.command = await install(box, release);
    await box.ok("build", "-p", "quay");
    await box.ok("setup", "--yes");
    const { pid } = await box.status();

    box.command = CLI;
    expect(await box.run("send", "knock", "2")).toEqual({ code: 0, out: "", err: "" });
    expect((await box.run("send", "knokc", "2")).err).toContain('Did you mean "knock"?');
    expect(await box.ok("config", "set", "params.gaps", "13")).toContain("The daemon has it");
    const status = JSON.parse(await box.ok("status", "--json"));
    expect(status).toMatchObject({ pid, data: { knocks: "2" }, params: { gaps: 13 } });

    hyprland.requests.length = 0;
    expect(await box.ok("build")).toContain("in place of the old one");
    expect(box.daemons().map((daemon) => daemon.pid === pid)).toEqual([false]);
    expect(await box.status()).toMatchObject({ profile: "quay", params: { gaps: 13 }, problems: [] });
    // The model starts afresh, and that is all that Hyprland is told.
    expect(hyprland.requests).toEqual([expect.stringMatching(/^eval .*offset = \{ 1, 0 \}/)]);
  });
}
