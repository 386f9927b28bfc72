// A role may be translucent. Each app still gets a colour that it takes, and contrast counts the alpha.

import { expect, test } from "bun:test";
import { gradeRoleContrast } from "../../../cli/studio/server/views/palette.ts";
import { lowContrastPairs } from "../../../codegen/check/palette-warnings.ts";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { contrast, readable } from "../../../runtime/api.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

/** Every other app takes only six digits. */
const WITH_ALPHA = {
  "#ff000080": "mako dunst wayle",
  ff000080: "fuzzel",
  "rgba(ff000080)": "hyprlock hyprtoolkit",
  "rgba(255, 0, 0, 0.502)": "waybar swaync rofi wofi wlogout gtk3 gtk4 vesktop",
};
const WITHOUT_ALPHA =
  "alacritty btop foot fzf ghostty helix kde kitty neovim pywal qt5ct qt6ct quickshell tmux vscode wezterm yazi zathura";

test("each app gets a translucent colour in a form that it takes", () => {
  const roles = ROLES.map((role) => `${role} = "#ff000080"`).join("\n");
  const { output } = rendererOf(new Sandbox(theme({ toml: `apps = ["*"]\n[palette]\n${roles}` })))();
  for (const id of [...Object.values(WITH_ALPHA), WITHOUT_ALPHA].join(" ").split(" ")) {
    const found = output(id).match(/rgba\((?:\w{8}|255, 0, 0, 0\.502)\)|#?ff000080/g) ?? [];
    const wanted = Object.keys(WITH_ALPHA).filter((form) => WITH_ALPHA[form].split(" ").includes(id));
    expect([id, ...new Set(found)]).toEqual([id, ...wanted]);
    if (wanted.length === 0) expect(output(id)).toContain("ff0000");
  }
});

test.each([
  ["tmux", "#ff0000"],
  ["qt6ct", "#ff0000"],
  ["neovim", '"#ff0000"'],
  ["zathura", "rgba(255, 0, 0, 0.502)"],
])("a replaced template of %s gets a translucent colour in a form that the app takes", (id, color) => {
  const files = { [`catalog/apps/${builtInApps()[id].file}`]: "a = {{ palette.accent }}" };
  const box = new Sandbox(theme({ toml: `apps = ["${id}"]\n[palette]\naccent = "#ff000080"`, files }));
  expect(rendererOf(box)().output(id)).toBe(`a = ${color}`);
});

test("translucent text has the contrast that is seen", () => {
  expect([contrast("#ffffff80", "#000000"), contrast("#000000", "#ffffff80")]).toEqual(
    Array(2).fill(contrast("#808080", "#000000")),
  );
  expect(contrast(readable("#000000", "#ffffff10"), "#000000")).toBeGreaterThan(4.5);

  const palette = completePalette({ background: "#000000", text: "#ffffff10" });
  expect(gradeRoleContrast("text", palette)).toMatchObject({
    grade: "Poor",
    better: expect.stringMatching(/^#\w{6}$/),
  });
  expect(lowContrastPairs({ palette, origins: {} })).toContainEqual(
    expect.objectContaining({ text: "text", ground: "background", contrast: 1.1 }),
  );
});

test("text on a translucent role is judged on the background too", () => {
  const palette = completePalette({ background: "#000000", accent: "#ffffff10", on_accent: "#000000" });
  expect(gradeRoleContrast("on_accent", palette).grade).toBe("Poor");
  expect(lowContrastPairs({ palette, origins: {} }).map(({ text }) => text)).toEqual(["on_accent"]);
});

test.each([
  { background: "#101010", accent: "#2040c080" },
  { background: "#fafafa", accent: "#ffcc0080" },
  { background: "#1e1e2ecc", accent: "#89b4fa" },
])("derived text can be read in %j", (roles) => {
  const palette = completePalette(roles);
  expect(palette.mode).toBe(roles.background === "#fafafa" ? "light" : "dark");
  for (const role of ["text", "muted", "on_accent", "accent_text", "on_selection"])
    expect(gradeRoleContrast(role, palette).ratio).toBeGreaterThanOrEqual(4.5);
});
