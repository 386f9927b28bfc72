// What the record of changes and the backups cost, beside the last release.

import { install, LAST_RELEASE } from "../released/releases.ts";
import { cleanUp, Sandbox } from "../support/sandbox.ts";
import { installAllApps } from "./apps.ts";
import { inTurns, row, timed } from "./measure.ts";

const OUTPUTS = 60;
const SCHEMES = ["nord", "dracula"];

async function user(release?: string) {
  const names = Array.from({ length: OUTPUTS }, (_, at) => `out${at}`);
  const outputs = names.map((name) => `[output.${name}]\ntemplate = "x.css"\npath = "~/.config/${name}/colors.css"`);
  const box = new Sandbox({
    "profiles/t.toml": `base_theme = "modern_dark"\n${outputs.join("\n")}`,
    "x.css": "a { color: {{ palette.accent }}; }\n".repeat(100),
    ...Object.fromEntries(names.map((name) => [`~/.config/${name}/colors.css`, "a { color: red; }\n"])),
  });
  installAllApps(box);
  if (release) box.command = await install(box, release);
  await box.ok("build", "-p", "modern_dark");
  return box;
}

export async function files() {
  const [now, released] = [await user(), await user(LAST_RELEASE)];
  const compare = async (figure: string, work: (box: Sandbox, round: number) => Promise<number>) => {
    const times = await inTurns(9, { now: (round) => work(now, round), released: (round) => work(released, round) });
    row(figure, times.now, "the last release", times.released, "ms");
  };
  const [setup, undo] = [["--yes"], ["--undo"]].map(
    (flags) => (box: Sandbox) => timed(() => box.ok("setup", ...flags)),
  );
  await compare("`setup` of every app, 50 against 33", (box) => undo(box).then(() => setup(box)));
  await compare("`setup --undo` of them", (box) => setup(box).then(() => undo(box)));
  for (const box of [now, released]) await box.build();
  await compare(`\`scheme\`, with ${OUTPUTS} outputs outside the root`, (box, round) =>
    timed(() => box.ok("scheme", SCHEMES[round % 2])),
  );
  await compare("`build` of that profile again", (box) => timed(() => box.build()));
  await cleanUp();
}
