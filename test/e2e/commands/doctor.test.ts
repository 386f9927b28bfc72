import { expect, test } from "bun:test";
import { diagnose } from "../../../cli/actions/doctor.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

test("doctor names each fault and its fix", async () => {
  const registry = `${manual("a")}check = "test -e tool"\n[watcher.b]\nprovider = "poll_cmd"\ncmd = "cat reading"\ninterval = 0`;
  const box = new Sandbox(
    theme({
      template: "general:border_size = 2",
      registry,
      files: { tool: "", reading: "1", "~/.config/hypr/hyprland.conf": "" },
    }),
  );
  const finds = async (pattern: RegExp) => expect((await box.run("doctor")).out).toMatch(pattern);
  const codes = async () => (await diagnose(box.enter(box.env).root)).problems.map(({ code }) => code);
  await finds(/none has been built[\s\S]*hypricer build/);
  await box.build();
  await finds(/lacks the include line[\s\S]*source = /);
  box.write({ "~/.config/hypr/hyprland.conf": "source = hypricer/live/active_session.lua" });
  await finds(/wrong language[\s\S]*active_session\.conf/);
  box.write({ "~/.config/hypr/hyprland.conf": "source = hypricer/live/active_session.conf\ngeneral:border_size = 1" });
  await finds(/general:border_size is overridden.*\n.*hyprland.conf:2[\s\S]*Move the include line/);
  box.write({ "~/.config/hypr/hyprland.conf": "source = hypricer/live/active_session.conf" });
  expect(await box.run("doctor")).toMatchObject({ code: 0, out: expect.stringContaining("up to date") });

  await box.exec(["rm", box.path("tool"), box.path("reading")]);
  await box.ok("refresh");
  box.write({ "themes/t/template.conf": "general:border_size = 3", "~/.config/hypr/hyprland.lua": "" });
  await finds(
    /reads Lua[\s\S]*out of date[\s\S]*hypricer build -p t[\s\S]*`test -e tool`[\s\S]*input b is failing[\s\S]*hypricer refresh b/,
  );
  expect(await codes()).toContain("daemon-out-of-date");
  await box.ok("stop");
  await eventually(() => finds(/not running[\s\S]*hypricer start/));
  expect(JSON.parse((await box.run("doctor", "--json")).out).ok).toBe(false);
  expect(await codes()).toContain("daemon-not-running");
});
