// A hyprlang config and its conversion to Lua leave the real Hyprland in the same state, and act alike on real windows.
// With HYPRICER_CORPUS, a folder of home folders, it also converts each one's .config/hypr/hyprland.conf.

import { beforeAll, expect, test } from "bun:test";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFilesRecursively } from "../../codegen/bundled-files.ts";
import { errorsOn } from "../support/lua.ts";
import { Sandbox } from "../support/sandbox.ts";
import {
  clients,
  configErrors,
  freshHome,
  LANGUAGES,
  lab,
  launch,
  put,
  query,
  run,
  session,
  soon,
  tryLab,
} from "./lab.ts";

const CONF = ".config/hypr/hyprland.conf";
const xdg = (home: string) => ({
  HOME: home,
  XDG_CONFIG_HOME: `${home}/.config`,
  XDG_DATA_HOME: `${home}/.local/share`,
  XDG_STATE_HOME: `${home}/.local/state`,
  XDG_CACHE_HOME: `${home}/.cache`,
});

const READS_BOTH = LANGUAGES.length > 1;

beforeAll(freshHome);

/** Removes the differences that Lua makes unavoidable: docs/moving-to-lua.md lists them. */
function comparable(state: string) {
  const bind = (line: string) => {
    const fields = JSON.parse(line.slice("bind ".length));
    // In a Lua session, `hyprctl binds` does not show a key code or a combination of several keys.
    const unseen = fields.keycode > 0 || fields.key === "" || /^Control_L$|^F2[34]$/.test(fields.key);
    return `bind ${JSON.stringify({ ...fields, keycode: 0, key: unseen ? "" : fields.key, modmask: fields.catch_all || unseen ? 0 : fields.modmask })}`;
  };
  // No key has this name, so such a bind never fires, and Lua refuses it.
  return state
    .split("\n")
    .filter((line) => !line.includes('"key":"XF86Lock"'))
    .map((line) => (line.startsWith("bind ") ? bind(line) : line))
    .sort()
    .join("\n");
}

/** With `split`, it also checks the conversion that writes one Lua file for each source file. */
async function sameState(box: Sandbox, split = false) {
  box.write({ "~/converted.lua": await box.ok("convert", CONF) });
  if (split) await box.ok("convert", CONF, "--out-dir", "split", "--force");
  // `doc` is the document portal's mount point, if an app has started the portal. hypricer's build cache stays too.
  await run("rm -rf .config .local split $(ls -d .cache/* 2>/dev/null | grep -vx -e .cache/doc -e .cache/hypricer)");
  for (const name of readdirSync(box.home)) await lab("push", box.path(`~/${name}`), "~");
  const states = [];
  for (const file of ["converted.lua", ...(split ? ["split/hyprland.lua"] : []), ...(READS_BOTH ? [CONF] : [])]) {
    await run(
      `${Object.entries(xdg("/home/rice"))
        .map((pair) => pair.join("="))
        .join(" ")} lab-session -c /home/rice/${file}`,
    );
    if (file !== CONF) expect(await configErrors()).toBe("");
    states.push(comparable(await lab("state")));
  }
  for (const state of states.slice(1)) expect(state).toBe(states[0]);
}

const SAMPLES = join(import.meta.dir, "samples");
test.each(readdirSync(SAMPLES))("the sample %s", (name) =>
  sameState(new Sandbox({ [`~/${CONF}`]: readFileSync(join(SAMPLES, name)) })),
);

const COMMAND_OR_HELD =
  /^\s*(?:exec[\w-]*\s*=(?:.*\\\n)*.*|accel_profile\s*=\s*dynamic.*|render_power\s*=\s*(?:[5-9]|\d\d).*)/gm;
const CORPUS = process.env.HYPRICER_CORPUS;
if (!CORPUS) test.skip("other people's configs: set HYPRICER_CORPUS", () => {});
for (const name of CORPUS ? readdirSync(CORPUS).filter((each) => existsSync(join(CORPUS, each, CONF))) : []) {
  test(`the config ${name}`, async () => {
    const box = new Sandbox();
    Object.assign(box.env, xdg(box.home));
    cpSync(join(CORPUS, name), box.home, { recursive: true, dereference: true });
    await box.exec(["chmod", "-R", "u+w", box.home]);
    box.write({ "~/whole.lua": await box.ok("convert", CONF) });
    const verify = async (file: string) => (await tryLab(["verify", box.path(`~/${file}`)], xdg(box.home))).out;
    await box.ok("convert", CONF, "--out-dir", "split");
    for (const file of ["whole.lua", "split/hyprland.lua"]) expect((await verify(file)).trim()).toBe("config ok");
    expect(await errorsOn("main", box.read("~/whole.lua"), box.env)).toEqual([]);

    // Remove its commands, the values that 0.57 refuses, and the lines that Hyprland itself rejects.
    for (const file of [".config", ".local"].flatMap((top) =>
      listFilesRecursively(box.path(`~/${top}`)).map((path) => box.path(`~/${top}/${path}`)),
    )) {
      if (file.endsWith(".conf")) writeFileSync(file, readFileSync(file, "utf8").replace(COMMAND_OR_HELD, ""));
    }
    for (let round = 0; READS_BOTH && round < 20; round++) {
      const lines = (await verify(CONF))
        .split("\n")
        .flatMap((line) => [...line.matchAll(/in file (\S+) at line (\d+)/g)].slice(-1));
      if (lines.length === 0) break;
      for (const [, file, line] of lines)
        writeFileSync(
          file,
          readFileSync(file, "utf8")
            .split("\n")
            .with(line - 1, "")
            .join("\n"),
        );
    }
    await sameState(box, true);
  });
}

const ACTIONS = [
  "togglefloating,",
  "resizeactive, exact 400 300",
  "moveactive, exact 50 60",
  "resizeactive, 10% -20",
  "resizeactive, exact 50% 50%",
  "centerwindow,",
  "pin,",
  "exec, hyprctl dispatch pin && hyprctl dispatch settiled",
  "movefocus, l",
  "swapwindow, r",
  "layoutmsg, togglesplit",
  "fullscreen, 1",
  "fullscreen, 1",
  "fullscreenstate, -1 2",
  "fullscreenstate, -1 2",
  "tagwindow, +seen class:left",
  "togglegroup,",
  "togglegroup,",
  "movetoworkspacesilent, 4",
  "workspace, 4",
  "movetoworkspace, special:x",
  "togglespecialworkspace, x",
  "focuswindow, class:ruled",
  "killactive,",
];

test.skipIf(!READS_BOTH)("the common dispatchers and rules act alike on real windows", async () => {
  const keys = [..."abcdefghijklmnopqrstuvwx"];
  const text = `animations:enabled = false\ninput:follow_mouse = 0\ninput:resolve_binds_by_sym = true\ndwindle:preserve_split = true\ndwindle:force_split = 2
decoration:blur:enabled = false\ndecoration:shadow:enabled = false\nmisc:disable_hyprland_logo = true\nmisc:disable_splash_rendering = true
windowrule = match:class ruled, float on, size 300 monitor_h*0.5, move 20 30, tag +ruled, workspace 2 silent
${ACTIONS.map((action, at) => `bind = , ${keys[at]}, ${action}`).join("\n")}\n`;
  const box = new Sandbox({ "~/acts.conf": text });
  await put("acts.conf", text);
  await put("acts.lua", await box.ok("convert", "acts.conf"));
  const show = async () => {
    const [windows, [monitor]] = [await clients(), await query("monitors")];
    const rows = windows.map((each) => [
      ...[each.class, each.at, each.size, each.workspace.name, each.floating, each.pinned, each.fullscreen],
      ...[each.fullscreenClient, each.tags, each.grouped.length, each.focusHistoryID === 0],
    ]);
    return JSON.stringify([...rows.sort(), monitor.activeWorkspace.name, monitor.specialWorkspace.name]);
  };
  const histories = [];
  for (const file of ["acts.conf", "acts.lua"]) {
    await session(file);
    for (const [index, name] of ["ruled", "left", "right"].entries()) {
      await launch(`foot -a ${name}`);
      await soon(async () => expect(await clients()).toHaveLength(index + 1));
    }
    const history = [await show()];
    for (const [at, key] of keys.entries()) {
      await run(`wtype -k ${key}`);
      // This action has two steps, and the state between them must not be recorded.
      if (ACTIONS[at].endsWith("settiled"))
        await soon(async () => expect((await clients()).filter((each) => each.floating)).toHaveLength(1));
      // Every action changes something.
      history.push(
        await soon(async () => {
          const [now, settled] = [await show(), await show()];
          expect(`${key} ${now}`).not.toBe(`${key} ${history.at(-1)}`);
          expect(settled).toBe(now);
          return now;
        }),
      );
    }
    histories.push(history);
  }
  expect(histories[0][0]).toContain('["ruled",[20,30],[300,270],"2",true,false,0,0,["ruled');
  expect(histories[1]).toEqual(histories[0]);
});
