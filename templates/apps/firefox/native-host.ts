// The native host of the Pywalfox extension. Firefox starts it, and it ends when Firefox closes its input. It only
// watches firefox.css, so it does not depend on a running daemon. A message is JSON, after its length in four bytes.

import { dirname, join } from "node:path";
import { pathExists, readIfThere } from "../../../runtime/base/files.ts";
import { watchPaths } from "../../../runtime/system/watch-path.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { pywalfoxColors } from "./pywalfox-colors.ts";

export const extensionId = "pywalfox@frewacom.org";

/** The version of Pywalfox's own host whose messages these are. The extension asks for an update below 2.7. */
const VERSION = "2.9.0";
/** The colours that Pywalfox offers in its settings, where its theme does not need the place. */
const CHOICES = ["background", "error", "success", "warning", "accent", "surface", "overlay", "muted"];

function send(action: string, data: unknown, error?: string): void {
  const json = Buffer.from(JSON.stringify({ action, success: !error, data, error }));
  process.stdout.write(Buffer.concat([new Uint8Array(Uint32Array.of(json.length).buffer), json]));
}

function readPalette(file: string): StringMap {
  const variables = (readIfThere(file) ?? "").matchAll(/--hypricer-([\w-]+): *([^;\s]+)/g);
  return Object.fromEntries([...variables].map(([, role = "", value = ""]) => [role.replaceAll("-", "_"), value]));
}

function sendPalette(palette: StringMap): void {
  const chosen = pywalfoxColors(palette);
  const colors = [...CHOICES, ...CHOICES].map((role, number) => chosen[number] ?? palette[role]);
  send("theme:mode", palette.mode);
  send("action:colors", { colors, wallpaper: null });
}

/** Firefox starts `live/daemon` with the path of the manifest. */
export async function serve(manifest: string): Promise<void> {
  const file = join(dirname(process.argv0), "apps/firefox.css");
  let sent = "";
  const update = (): void => {
    const palette = readPalette(file);
    // An undo deletes the manifest.
    if (!palette.mode || JSON.stringify(palette) === sent || !pathExists(manifest)) return;
    sent = JSON.stringify(palette);
    sendPalette(palette);
  };
  const answer = ({ action, target }: { action: string; target?: string }): void => {
    if (action === "debug:version") send(action, VERSION);
    else if (action !== "action:colors") send(action, target ?? null, "hypricer does not install Pywalfox's CSS.");
    else if (readPalette(file).mode) sendPalette(readPalette(file));
    else send(action, null, "hypricer has no colours for Firefox. Run `hypricer doctor`.");
  };
  watchPaths([file], update);
  update();
  let input = Buffer.alloc(0);
  for await (const bytes of Bun.stdin.stream()) {
    input = Buffer.concat([input, bytes]);
    while (input.length >= 4 && input.length >= 4 + input.readUInt32LE()) {
      const end = 4 + input.readUInt32LE();
      answer(JSON.parse(input.toString("utf8", 4, end)));
      input = input.subarray(end);
    }
  }
}
