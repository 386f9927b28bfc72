// Makes a sandbox look as if an app were installed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import type { Sandbox } from "./sandbox.ts";

/** An app that needs more than its program, such as a browser profile, lists those files in its test-home.toml. */
export function installApp(box: Sandbox, { folder, program, library, include }) {
  const [name] = [program ?? []].flat();
  if (name && name !== "gsettings") box.write({ [`~/bin/${name}`]: "#!/bin/sh\n" });
  if (library) box.write({ [`~/.config/${include.config}`]: "" });
  if (include?.shared) box.write({ "~/.bashrc": "" });
  const listed = join(folder, "test-home.toml");
  for (const [path, text] of Object.entries(statIfThere(listed) ? Bun.TOML.parse(readFileSync(listed, "utf8")) : {}))
    box.write({ [path]: text.replaceAll("%home%", box.home) });
}

/** Lets the sandbox use gsettings, which stores its values in a file. */
export function useGsettings(box: Sandbox) {
  Object.assign(box.allow("gsettings").env, {
    GSETTINGS_BACKEND: "keyfile",
    XDG_DATA_DIRS: "/usr/local/share:/usr/share",
  });
}
