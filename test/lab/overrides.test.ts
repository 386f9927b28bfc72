// What `doctor` says about a config's colours agrees with what the real app makes of it. These tests need no VM.

import { expect, test } from "bun:test";
import { eventually, Sandbox, theme } from "../support/sandbox.ts";
import { tryLab } from "./lab.ts";
import { XVFB_FLAGS } from "./x-screen.ts";

const NOTIFY = `gdbus call --session -d org.freedesktop.Notifications -o /org/freedesktop/Notifications \\
  -m org.freedesktop.Notifications.Notify a 0 "" s b [] {} 100`;

/** Each script prints what the app draws with the role's colour. `later` has texts to add after a setup. */
const APPS = {
  kitty: {
    config: "~/.config/kitty/kitty.conf",
    role: "background",
    script: `kitty +runpy "from kitty.config import load_config; print(load_config('$HOME/.config/kitty/kitty.conf').background.as_sharp)"`,
    later: ["include other.conf\n", "background_opacity 0.5\n", "globinclude o*.conf\n"],
  },
  tmux: {
    config: "~/.tmux.conf",
    role: "surface",
    script: "tmux -S socket -f .tmux.conf new -d \\; show -gv status-style \\; kill-server",
    later: ["set -g status-style bg=red\n", "set -ga status-style bold\n", "set -ga status-style bg=red\n"],
  },
  dunst: {
    config: "~/.config/dunst/dunstrc",
    role: "surface",
    script: `[ "$DISPLAY" ] || exec xvfb-run -a -s '${XVFB_FLAGS}' dbus-run-session bash $0
      rm -f out; stdbuf -oL dunst -print >out & gdbus wait --session -t 20 org.freedesktop.Notifications
      ${NOTIFY}; for _ in $(seq 100); do grep bg: out && break; sleep 0.1; done; kill $!`,
    later: [
      '[urgency_normal]\nbackground = "#000000"\n',
      '[all]\nbackground = "#000000"\n',
      '[urgency_normal]\ntimeout = 1\n[all]\nbackground = "#000000"\n',
      '[urgency_normal]\ntimeout = 1\n[global]\nbackground = "#000000"\n',
      '[urgency_normal]\ntimeout = 1\n[one]\nappname = b\nbackground = "#000000"\n',
    ],
  },
  rofi: {
    config: "~/.config/rofi/config.rasi",
    role: "accent",
    script: `xvfb-run -a -s '${XVFB_FLAGS}' rofi -dump-theme | sed -n 's/^ *selected-normal-background: *rgba ( \\(.*\\), 100 % );/\\1/p' | tr -d , | xargs printf '#%02x%02x%02x'`,
    later: ["* { selected-normal-background: #010203; }\n", "window { width: 100; }\n"],
  },
};

test.each(Object.entries(APPS))("%s", async (name, { config, role, script, later }) => {
  const box = new Sandbox({
    ...theme({ toml: `apps = ["${name}"]\n[palette]\nscheme = "nord"` }),
    "~/.config/hypr/hyprland.lua": "",
    "~/.config/kitty/other.conf": "background red\n",
    "~/script.sh": script,
    [config]: "",
  });
  await box.build();
  await box.ok("setup", "--yes");
  const [setUp, palette] = [box.read(config), await box.ask({ command: "palette" })];
  const env = [`HOME=${box.home}`, "PATH=/usr/bin", "LANG=C.UTF-8", `HYPRICER_SANDBOX=${box.folder}`];
  const verdicts = new Set();
  for (const text of ["", ...later]) {
    box.write({ [config]: setUp + text });
    // The daemon recolours a style sheet a moment after it has changed.
    const verdict = await eventually(async () => {
      const { out } = await tryLab(["inside", "env", "-i", "-C", box.home, ...env, "bash", "script.sh"]);
      const hasOurs = out.match(/(?:^|bg[=:] ?)\S+(?![\s\S]*bg[=:])/)?.[0].includes(palette[role]);
      const { problems } = JSON.parse((await box.run("doctor", "--json")).out);
      const isNamed = problems.some(({ code }) => code === "colors-overridden");
      expect({ text, out, isNamed }).toEqual({ text, out, isNamed: !hasOurs });
      return isNamed;
    });
    verdicts.add(verdict);
  }
  expect(verdicts.size).toBe(2);
});
