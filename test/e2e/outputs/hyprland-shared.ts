// The tests that hyprland.test.ts runs for one release of Hyprland, and test/slow/outputs.test.ts for the others.

import { describe, expect, test } from "bun:test";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

export const NONSENSE = "\u0001%%%";

const look = `
  const [size, gaps, key] = ctx.data.mood.split(" ");
  return [{ general: { border_size: Number(size), gaps_in: gaps && gaps !== "-" ? Number(gaps) : undefined } }, key ? conf\`bind = SUPER, \${key}, killactive\` : conf\`\`];`;

/** Starts a daemon whose input `mood` is "BORDER_SIZE GAPS KEY". */
export async function start(language: "hyprlang" | "lua", release = "0.55", config?: string) {
  const box = new Sandbox(
    theme({
      template: "{{ look }}\n$title = {{ title }}",
      registry: manual("mood", "1") + manual("title"),
      logic: { look },
    }),
  );
  if (config) box.write({ "~/.config/hypr/hyprland.conf": config });
  box.env.HYPRLAND_INSTANCE_SIGNATURE = "stale";
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, language, release);
  await box.build();
  hyprland.requests.length = 0;
  return { box, hyprland };
}

/** Hyprland gives `reply` to every request for a while. With `null`, it does not answer. */
export async function checkRecovery(language, release: string, reply: string | null) {
  const { box, hyprland } = await start(language, release);
  hyprland.intercept = () => reply;
  await box.send("mood", "7");
  await eventually(async () => expect((await box.status()).problems[0].code).toBe("hyprland-request-failed"));
  await box.send("mood", "8");
  await eventually(() => expect(box.conf).toContain("border_size = 8"));
  const answered = [];
  hyprland.intercept = (request) => void answered.push(request);
  await eventually(() => expect(answered).toContainEqual(expect.stringMatching(/border_size\D+8/)));
  await eventually(async () => expect((await box.status()).problems).toEqual([]));
  expect(hyprland.reloads).toBe(0);
}

export async function checkRestart(language, release: string) {
  const { box, hyprland } = await start(language, release);
  await box.ok("restart");
  expect(hyprland.requests).toEqual([]);
  await box.send("mood", "5");
  await box.ok("restart");
  expect(hyprland.requests).toEqual([
    expect.stringMatching(/border_size\D+5/),
    expect.stringMatching(/border_size\D+1/),
  ]);
}

export function describeLuaRelease(release: string) {
  describe(`in Lua on ${release}`, () => {
    test("a new daemon sends only what differs from the file that it finds", () => checkRestart("lua", release));

    test("a default that Hyprland refuses in a patch is restored by a reload", async () => {
      const { box, hyprland } = await start("lua", release);
      await box.send("mood", "1 9");
      hyprland.intercept = (request) => (request.includes("gaps_in = 5") ? "error: invalid value" : undefined);
      expect((await box.send("mood", "1")).problems).toEqual([]);
      expect([hyprland.reloads, box.lua.includes("gaps_in")]).toEqual([1, false]);
      await box.send("mood", "2");
      expect(hyprland.requests.at(-1)).toContain("border_size = 2");
    });

    test("a Lua template's literal options are patched and the rest reloads", async () => {
      const template =
        'hl.config({ general = { border_size = {{ size }} } })\n{{ look }}\nhl.bind("F1", hl.dsp.exec_cmd("echo {{ word }}"))';
      const logic = { look: 'return ctx.data.size === "3" ? ["win_minimal"] : "decoration { rounding = 2 }";' };
      const box = new Sandbox(
        theme({ lua: true, template, logic, registry: manual("size", "1") + manual("word", "a") }),
      );
      const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, "lua", release);
      await box.build();
      hyprland.requests.length = 0;
      await box.send("size", "3");
      await box.send("word", "b");
      expect(hyprland.requests).toEqual([
        expect.stringMatching(/border_size = 3.*blur = \{ enabled = false.*rounding = 0/),
        "reload",
      ]);
      expect(box.has("live/active_session.conf")).toBe(false);
    });

    test("if the daemon is killed while Hyprland hangs, the next daemon reloads Hyprland once", async () => {
      const { box, hyprland } = await start("lua", release);
      const { pid } = await box.status();
      hyprland.intercept = () => null;
      for (const size of ["7", "1"]) {
        // Its answer would wait for Hyprland.
        box.send("mood", size).catch(() => {});
        await eventually(() => expect(box.lua).toContain(`border_size = ${size}`));
      }
      process.kill(pid, "SIGKILL");
      hyprland.intercept = () => undefined;
      await box.ok("start");
      await eventually(() => expect(hyprland.reloads).toBe(1));
      await box.ok("restart");
      await box.send("mood", "2");
      expect(hyprland.reloads).toBe(1);
    });
  });
}
