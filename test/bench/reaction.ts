// How soon an event, or a key bind's message, takes effect.

import { compileBinary } from "../../packaging/standalone-binary.ts";
import { HYPRLAB } from "../lab/lab.ts";
import { cleanUp, eventually, type Sandbox } from "../support/sandbox.ts";
import { compile, desktop, HYPRCTL, runCompiled, seiki } from "./desktop.ts";
import { inTurns, row, timed } from "./measure.ts";
import { largeConfig } from "./samples.ts";

const SOCKETS = "$XDG_RUNTIME_DIR/hypr/$HYPRLAND_INSTANCE_SIGNATURE";

const SHELL_RELAY = `socat -U - UNIX-CONNECT:${SOCKETS}/.socket2.sock | while read -r line; do
  case $line in
    "activewindow>>kitty,"*) ${HYPRCTL} keyword decoration:dim_inactive true ;;
    "activewindow>>"*) ${HYPRCTL} keyword decoration:dim_inactive false ;;
  esac >/dev/null
done`;

const BUN_RELAY = `const folder = \`\${process.env.XDG_RUNTIME_DIR}/hypr/\${process.env.HYPRLAND_INSTANCE_SIGNATURE}\`;
const relay = (_, bytes) => Bun.connect({ unix: \`\${folder}/.socket.sock\`, socket: { open: (socket) => socket.write(\`keyword decoration:dim_inactive \${bytes.includes(">>kitty,")}\`), data() {} } });
Bun.connect({ unix: \`\${folder}/.socket2.sock\`, socket: { data: relay } });`;

const FOCUS_LOGIC = `import type { Context, Output } from "hypricer";
export const resolve = (ctx: Context): Output => ({ decoration: { dim_inactive: ctx.data.active_window === "kitty" } });`;

async function imported(box: Sandbox) {
  box.write({ "~/large.conf": largeConfig(1500) });
  await box.ok("import", "large.conf", "--name", "t");
  box.write({
    "themes/t/theme.toml": 'inputs = ["active_window"]\n[dynamic]\nfocus = "focus.ts"',
    "themes/t/focus.ts": FOCUS_LOGIC,
    "themes/t/template.conf": box.read("themes/t/template.conf").replace("{{ alarm }}", "{{ focus }}"),
  });
  await box.build();
}

export const focusToRequest =
  ({ hyprland }) =>
  async (round: number) => {
    await eventually(() => hyprland.listening || Promise.reject(new Error("nothing listens")));
    // Past the 50 ms in which events share a cycle, and past the last one's file writes.
    await Bun.sleep(60);
    const { promise, resolve } = Promise.withResolvers();
    hyprland.intercept = (request) => void (request.includes("dim_inactive") && resolve(performance.now()));
    const start = performance.now();
    hyprland.focus(round % 2 ? "firefox" : "kitty");
    return (await promise) - start;
  };

export async function latency() {
  await Bun.spawn([HYPRLAB, "setup"]).exited;
  const desktops = {
    seiki: await desktop(seiki),
    large: await desktop(imported),
    shell: await desktop((box) => box.spawn(["bash", "-c", SHELL_RELAY])),
    relay: await desktop((box) => runCompiled(BUN_RELAY, box)),
  };
  const times = await inTurns(
    201,
    Object.fromEntries(Object.entries(desktops).map(([name, each]) => [name, focusToRequest(each)])),
  );
  row("Focus event to request, seiki", times.seiki, "shell", times.shell, "ms", 1 / 5);
  row("The same", times.seiki, "bare Bun relay", times.relay, "ms", 3);
  row("The same, a 1,500-line config imported", times.large, "seiki", times.seiki, "ms", 2);
  await cleanUp();
}

export async function send() {
  const { box } = await desktop(async (user) => {
    user.command = [user.path("~/hypricer")];
    await compileBinary(user.command[0]);
    await seiki(user);
  });
  const empty = await compile("", box);
  const job = (command) => async (round: number) => {
    await Bun.sleep(60);
    return timed(() => box.exec(command(round)));
  };
  const times = await inTurns(101, {
    empty: job(() => [empty]),
    idle: job((round) => [...box.command, "send", "active_window", `app${round}`]),
    send: job((round) => [...box.command, "send", "hold", round % 2 ? "calm" : "focus"]),
  });
  if ((await box.status()).counts.patches < 100) throw new Error("The messages changed nothing.");
  row("`send` of a value that changes no look, standalone binary", times.idle, "empty program", times.empty, "ms");
  row("`send` of a mode, until Hyprland and the files have it", times.send, "empty program", times.empty, "ms");
  await cleanUp();
}
