import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const PATH = "~/.config/hypr/hyprland.conf";
const CONFIG = `$mod = SUPER
$blue = rgb(0000ff)
$edge = $blue
monitor = , preferred, auto, 1
exec-once = waybar
env = A,b

# The frame
general {
    gaps_in = 3
    layout = master
    col.active_border = $edge
}
input {
    kb_layout = de
}
decoration {
    screen_shader = x.frag
    blur {
        size = 4
    }
}
bezier = soft, 0.2, 0, 0, 1
animation = windows, 1, 4, soft
# Keys
bind = $mod, Q, killactive
windowrulev2 = opacity 0.9, class:^(foot)$
windowrule = match:class mpv, float on, opacity 1
windowrule {
    name = pip
    match:title = PiP
    pin = true
}
windowrule {
    name = plain
    match:class = a
    no_blur = true
}
layerrule = match:namespace waybar, blur on
workspace = 1, gapsout:0
workspace = 2, monitor:DP-1
`;

async function imported(...flags: string[]) {
  const box = new Sandbox({ [PATH]: CONFIG });
  box.env.PATH = "";
  return { box, output: await box.ok("import", box.path(PATH), "--name", "t", ...flags) };
}

test("--look takes the appearance alone, and its theme has an input and a tag", async () => {
  const { box } = await imported("--look");
  expect(box.read("themes/t/template.conf").split("\n# logic/alarm.ts")[0]).toBe(`$blue = rgb(0000ff)
$edge = $blue

# The frame
general {
    gaps_in = 3
    col.active_border = $edge
}
decoration {
    blur {
        size = 4
    }
}
bezier = soft, 0.2, 0, 0, 1
animation = windows, 1, 4, soft
windowrule = opacity 0.9, match:class ^(foot)$
windowrule {
    name = plain
    match:class = a
    no_blur = true
}
layerrule = match:namespace waybar, blur on
workspace = 1, gapsout:0
`);
  await box.ok("check", "-p", "t", "--strict");
  await box.build();
  await box.ok("setup", "--yes");
  expect(await box.ok("doctor")).not.toContain("twice");
  expect(box.conf).not.toContain("ff4444");
  await box.ok("send", "battery_level", "5");
  expect(box.conf).toContain("ff4444");
});

test.each(["conf", "lua"])(
  "setup does not double the binds of hyprland.%s, and doctor finds it if one does",
  async (end) => {
    const { box, output } = await imported();
    expect(output).toContain("import again with --look");
    const path = PATH.replace(/conf$/, end);
    if (end === "lua") await box.ok("convert", box.path(PATH), "-o", box.path(path));
    const config = box.read(path);
    const refused = { code: 1, err: expect.stringMatching(/not added.*binds and commands: waybar; SUPER \+ Q\./) };
    expect(await box.run("setup", "--yes")).toMatchObject(refused);
    expect(await box.ok("build", "-p", "t")).toContain("The theme is not added");
    expect(await box.run("setup", "--yes")).toMatchObject(refused);
    expect(box.read(path)).toBe(config);

    const line =
      end === "lua" ? `dofile("${box.path("live/active_session.lua")}")` : "source = hypricer/live/active_session.conf";
    box.write({ [path]: `${config}${line}\n` });
    expect(await box.run("doctor")).toMatchObject({ code: 1, out: expect.stringContaining("each runs twice") });
    box.write({ [path]: "" });
    await box.ok("setup", "--yes");
    expect(await box.ok("doctor")).not.toContain("twice");
  },
);

test("only the appearance is imported from a config that already loads a theme", async () => {
  const box = new Sandbox({ [PATH]: CONFIG });
  await box.ok("setup", "--yes", "--only", "hyprland");
  expect(await box.ok("import", box.path(PATH), "--name", "t")).toContain("only the appearance");
  expect(box.read("themes/t/template.conf")).not.toMatch(/bind|exec/);
});
