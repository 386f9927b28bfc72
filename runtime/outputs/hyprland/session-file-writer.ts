// Writes the two session files without triggering Hyprland's file watcher.
//
// Hyprland watches the inode that a file had at its last reload, and reloads when that inode is deleted. So before a
// file is replaced, it gets a hard link in live/.state/held for as long as Hyprland may be watching it. Unlike an open
// file descriptor, a hard link remains after the daemon exits.

import { linkSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere, writeAtomically } from "../../base/files.ts";
import { freeLater } from "../../base/free-later.ts";
import { type Language, liveConfigFile, stateFile } from "../../base/paths.ts";
import { formatComment } from "../../languages/hyprlang/lines.ts";
import { type PaletteVariables, paletteAsHyprlang } from "../render/palette-names.ts";
import type { RenderedConfig } from "../render/rendered-config.ts";
import { hyprlangHeader } from "../render/session-file-headers.ts";

/** Hyprland may have renewed its watch this long before or after we receive the event of a reload. */
const MARGIN_MS = 2000;
const MAX_HELD = 200;
const LANGUAGES: Language[] = ["hyprlang", "lua"];

interface HeldLink {
  path: string;
  /** The period in which the inode was the session file. */
  from: number;
  until: number;
}

export class SessionFileWriter {
  private readonly folder: string;
  private readonly current = new Map<Language, { text: string | undefined; since: number }>();
  private held: HeldLink[];
  private reloadedAt = performance.now();
  private count = 0;

  constructor(private readonly root: string) {
    this.folder = stateFile(root, "held");
    // Until the next reload, Hyprland may be watching any link that the previous daemon left.
    const paths = listIfThere(this.folder).map((name) => join(this.folder, name));
    this.held = paths.map((path) => ({ path, from: 0, until: this.reloadedAt }));
    for (const language of LANGUAGES)
      this.current.set(language, { text: readIfThere(liveConfigFile(root, language)), since: 0 });
  }

  text(language: Language): string | undefined {
    return this.current.get(language)?.text;
  }

  /** True if the file has been deleted. */
  missing(language: Language): boolean {
    return this.text(language) !== undefined && !statIfThere(liveConfigFile(this.root, language));
  }

  reloaded(): void {
    this.reloadedAt = performance.now();
  }

  /** Returns true if a file changed. `watched` is the language of the file that Hyprland may be watching. */
  write(document: Pick<RenderedConfig, "text" | "meaning">, watched?: Language): boolean {
    let wrote = false;
    // The watched file is written last, so that it is unchanged if this throws.
    for (const language of watched === "hyprlang" ? LANGUAGES.toReversed() : LANGUAGES) {
      const path = liveConfigFile(this.root, language);
      const old = this.current.get(language);
      const text =
        document.text(language) ??
        (old?.text === undefined ? undefined : this.luaThemeNotice(document.meaning.variables));
      if (text === undefined || (text === old?.text && statIfThere(path))) continue;
      const now = performance.now();
      if ((watched ?? language) === language) this.hold(path, old?.since ?? 0, now);
      else freeLater(path);
      // The file may contain private text, such as a window's title.
      writeAtomically(path, text, { mode: 0o600 });
      this.current.set(language, { text, since: now });
      wrote = true;
    }
    if (wrote) this.release();
    return wrote;
  }

  /** Replaces an earlier theme's hyprlang file when the template is in Lua, because a config may still source it. */
  private luaThemeNotice(palette: PaletteVariables): string {
    return `${hyprlangHeader(this.root)}${paletteAsHyprlang(palette)}${formatComment("This theme is written in Lua. It needs a Lua session, and active_session.lua.")}\n`;
  }

  private hold(path: string, from: number, until: number): void {
    const name = join(this.folder, `${Date.now().toString(36)}-${this.count++}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      linkSync(followLinks(path), name);
      this.held.push({ path: name, from, until });
    } catch {
      // There is no file yet, or the file system has no hard links. Hyprland then reloads, which is only slower.
    }
  }

  private release(): void {
    const now = performance.now();
    const mayBeWatched = ({ from, until }: HeldLink): boolean =>
      until >= now - MARGIN_MS || (from <= this.reloadedAt + MARGIN_MS && until >= this.reloadedAt - MARGIN_MS);
    const kept = this.held.filter(mayBeWatched);
    // Above the limit, the links in the middle are dropped, because they are the least likely to be watched.
    kept.splice(MAX_HELD / 2, Math.max(kept.length - MAX_HELD, 0));
    for (const { path } of this.held.filter((held) => !kept.includes(held))) {
      freeLater(path);
      rmSync(path, { force: true });
    }
    this.held = kept;
  }
}
