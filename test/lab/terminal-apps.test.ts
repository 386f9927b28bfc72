// Editors and terminal programs read our files as `setup` leaves them, and follow a change while they run. These tests
// need no VM.

import { expect, test } from "bun:test";
import { appendFileSync, chmodSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";
import { eventually, Sandbox, theme } from "../support/sandbox.ts";
import { inRoot, outputInRoot } from "./in-root.ts";
import { lab } from "./lab.ts";
import { SCREEN_PIXELS, waitForColor, xvfbRun } from "./x-screen.ts";

const CONDA = await lab("conda");
const NO_CONDA = CONDA ? "" : " (skipped: micromamba is not on the PATH)";
const ROOT = join(dirname(await lab("folder")), "root");
const LIMIT_MS = 60_000;
const CODE = 'import os\n\ndef main():\n    return "text"\n';

let box: Sandbox;
let palette: Record<string, string>;

/** The daemon runs on the host, and there the root's programs need its loader. */
function onHost(name: string) {
  const libraries = `${ROOT}/usr/lib/x86_64-linux-gnu`;
  const loader = `${libraries}/ld-linux-x86-64.so.2 --library-path ${libraries}:${libraries}/pulseaudio`;
  return `#!/bin/sh\nexec ${loader} ${ROOT}/usr/bin/${name} "$@"`;
}

async function build(app: string, files = {}) {
  box = new Sandbox({
    ...theme({ toml: `apps = ["${app}"]\n[palette]\nscheme = "nord"` }),
    "~/.config/hypr/hyprland.lua": "",
    "~/.bashrc": "",
    "~/code.py": CODE,
    ...files,
  });
  box.putHomeBinOnPath();
  await box.build();
  palette = await box.ask({ command: "palette" });
}

async function setUp(app: string, files = {}) {
  await build(app, files);
  await box.ok("setup", "--yes", "--only", app);
}

async function turnLight() {
  await box.ok("scheme", "catppuccin-latte");
  palette = await box.ask({ command: "palette" });
}

const ENV = { PATH: `/usr/bin:${CONDA}`, SHELL: "/bin/bash" };
const said = (script: string) => outputInRoot(box, `. ./.bashrc; ${script}`, ENV);

/** It runs until the sandbox is removed. */
function start(script: string) {
  const [command, options] = inRoot(box, `. ./.bashrc; ${script}`, ENV);
  box.spawn(command, { ...options, stdout: "ignore", stderr: "ignore" });
}

const channels = (role: string) => [...Buffer.from(palette[role].slice(1), "hex")];
const asText = (role: string) => `38;2;${channels(role).join(";")}`;
const asBackground = (role: string) => `48;2;${channels(role).join(";")}`;

function startOnTerminal(command: string) {
  box.write({ "~/keys": "", "~/screen": "" });
  start(`tail -f keys | script -qfc 'stty cols 120 rows 30; ${command}' screen`);
}

const type = (keys: string) => appendFileSync(box.path("~/keys"), keys);
const draws = (text: string) => eventually(() => expect(box.read("~/screen").includes(text)).toBeTrue(), LIMIT_MS);

/** Waits until a tenth of the screen has the background colour, before and after a change. */
async function followsOnScreen(command: string) {
  start(`${xvfbRun(box).map(shellQuote).join(" ")} ${command}`);
  await waitForColor(box, palette.background, SCREEN_PIXELS / 10);
  await turnLight();
  await waitForColor(box, palette.background, SCREEN_PIXELS / 10);
}

test("starship draws the user's layout in our colours, and follows an edit", async () => {
  const config = (word: string) => ({
    "~/.config/starship.toml": `format = "[${word}](bg:#e02020)$directory"\n[directory]\nstyle = "bg:#769ff0"\n`,
  });
  await setUp("starship", { "~/bin/starship": "#!/bin/sh", ...config("first") });
  expect(await said("starship prompt")).toMatch(new RegExp(`${asBackground("red")}.*first.*${asBackground("accent")}`));
  box.write(config("second"));
  await turnLight();
  await eventually(async () =>
    expect(await said("starship prompt")).toMatch(new RegExp(`second.*${asBackground("accent")}`)),
  );
});

test("what `starship config` writes into our copy is kept, and named", async () => {
  await setUp("starship", { "~/bin/starship": "#!/bin/sh" });
  expect(statSync(box.path("live/apps/starship.toml")).mode & 0o777).toBe(0o600);
  await turnLight();
  expect(box.has("live/apps/starship.edited.toml")).toBeFalse();
  await said("starship config scan_timeout 123");
  await box.ok("scheme", "dracula");
  expect(box.read("live/apps/starship.edited.toml")).toContain("scan_timeout = 123");
  expect((await box.run("doctor", "--json")).out).toContain("generated-file-edited");
});

test("bat and delta follow, and an undo leaves no cache", async () => {
  await setUp("bat", {
    "~/bin/batcat": onHost("batcat"),
    "~/bin/delta": "#!/bin/sh",
    "~/.config/bat/config": "--theme=zenburn",
  });
  const bat = () => said("batcat --color=always code.py");
  await eventually(async () => expect(await bat()).toContain(asText("magenta")), LIMIT_MS);
  await turnLight();
  await eventually(async () => expect(await bat()).toContain(asText("magenta")), LIMIT_MS);
  // delta's own manual tells users to set this.
  await said("git config --global delta.dark true");
  expect(await said("diff -u /dev/null code.py | delta")).toContain(asText("magenta"));

  // After an upgrade, bat refuses the old cache.
  box.write({ "~/.cache/bat/metadata.yaml": "bat_version: 0.1.0\n" });
  expect(await bat()).toContain("not compatible");
  box.write({ "~/bin/batcat": onHost("batcat") });
  await eventually(async () => expect(await bat()).toContain(asText("magenta")), LIMIT_MS);

  await box.ok("setup", "--undo");
  expect([box.has("~/.cache/bat"), await bat()]).toEqual([false, expect.not.stringContaining("warning")]);
});

test("lazygit keeps the user's settings, and follows when it gets the focus", async () => {
  const config = "disableStartupPopups: true\ngui:\n  border: double\n  theme:\n    activeBorderColor: [red]\n";
  await setUp("lazygit", { "~/bin/lazygit": "#!/bin/sh", "~/.config/lazygit/config.yml": config });
  startOnTerminal("git init -q repo; cd repo; lazygit");
  await draws(asText("accent_text"));
  await draws("╔");
  await turnLight();
  type("\x1b[I");
  await draws(asText("accent_text"));
});

test("micro has our exact colours", async () => {
  await setUp("micro", { "~/bin/micro": onHost("micro") });
  startOnTerminal("micro code.py");
  for (const text of [asBackground("background"), asText("magenta"), asText("green")]) await draws(text);
});

test("a cava that runs during `setup` follows, although this version has no themes", async () => {
  const config = "[input]\nmethod = fifo\nsource = /dev/urandom\n[color]\nforeground = '#010203'";
  await build("cava", { "~/bin/cava": readFileSync(join(ROOT, "usr/bin/cava")), "~/.config/cava/config": config });
  chmodSync(box.path("~/bin/cava"), 0o755);
  startOnTerminal("cava");
  await draws("38;2;1;2;3");
  await box.ok("setup", "--yes", "--only", "cava");
  await draws(asText("accent"));
  await turnLight();
  await draws(asText("accent"));
  await box.ok("setup", "--undo");
  expect(box.read("~/.config/cava/config")).toBe(config);
});

test("Emacs replaces the user's theme, and follows", async () => {
  await setUp("emacs", { "~/.config/emacs/init.el": "(add-hook 'after-init-hook (lambda () (load-theme 'wombat t)))" });
  await followsOnScreen("emacs code.py");
});

test("Neovim stays transparent, also after a change", async () => {
  const backgrounds = `io.write(vim.inspect(vim.tbl_map(function(name) return vim.api.nvim_get_hl(0, { name = name }).bg ~= nil end, { "Normal", "NormalFloat", "FloatBorder", "Pmenu" })))`;
  await setUp("neovim", { "~/bin/nvim": "#!/bin/sh", "~/check.lua": backgrounds });
  for (const [init, expected] of [
    ["", "{ true, true, true, true }"],
    ['vim.cmd("colorscheme habamax")', "{ true, true, true, true }"],
    ['vim.cmd("colorscheme blue | highlight Normal guibg=NONE")', "{ false, true, true, true }"],
    [
      'for _, name in ipairs({ "Normal", "NormalFloat" }) do vim.api.nvim_set_hl(0, name, { bg = "none" }) end',
      "{ false, false, false, true }",
    ],
  ]) {
    box.write({ "~/.config/nvim/init.lua": init });
    const check = "-c 'luafile check.lua'";
    expect(await said(`nvim --headless ${check} -c 'colorscheme hypricer' ${check} -c q`)).toBe(expected.repeat(2));
  }
});

test.skipIf(!CONDA)(`zellij overrides the user's theme, and follows${NO_CONDA}`, async () => {
  await setUp("zellij", {
    "~/.config/zellij/config.kdl": 'theme "dracula"\nshow_startup_tips false\nshow_release_notes false\n',
  });
  startOnTerminal("zellij");
  await draws(asBackground("accent"));
  await turnLight();
  await draws(asBackground("accent"));
});

test.skipIf(!CONDA)(`zellij accepts what \`setup\` leaves before the first build${NO_CONDA}`, async () => {
  box = new Sandbox({
    ...theme({}),
    "~/.bashrc": "",
    "~/.config/hypr/hyprland.lua": "",
    "~/.config/zellij/config.kdl": "",
  });
  await box.ok("setup", "--yes", "--only", "zellij");
  const check = () => said("zellij setup --check");
  expect(await check()).toContain("Well defined");
  box.write({ "~/.config/zellij/themes/hypricer-zellij.kdl": "" });
  expect(await check()).toContain("Failed to parse");
});

test.skipIf(!CONDA)(`Zed follows${NO_CONDA}`, async () => {
  const settings = {
    theme: { mode: "system", light: "One Light", dark: "One Dark" },
    telemetry: { metrics: false, diagnostics: false },
    session: { trust_all_worktrees: true },
  };
  await setUp("zed", { "~/.config/zed/settings.json": JSON.stringify(settings, null, 2) });
  await followsOnScreen(`env ZED_ALLOW_ROOT=true ZED_ALLOW_EMULATED_GPU=1 ${CONDA}/../lib/zed/zed-editor code.py`);
});
