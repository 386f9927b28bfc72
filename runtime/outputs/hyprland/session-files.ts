// Writes the two session files without waking Hyprland's watcher.
//
// Hyprland watches the inode that a file had at its last reload, and reloads when that inode goes away. So before a
// file is replaced it gets a second name, in live/.state/held, for as long as Hyprland may be watching it. A hard link
// outlives the daemon, which an open descriptor would not.

import { linkSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { followLinks, listIfThere, readIfThere, statIfThere, writeWhole } from "../../base/files.ts";
import { type Language, sessionFile, stateFile } from "../../base/paths.ts";
import { writeComment } from "../../languages/hyprlang/lines.ts";
import type { Document } from "../render/document.ts";
import { hyprlangHeader } from "../render/headers.ts";

/** How long before or after we hear of a reload Hyprland may have renewed its watch. */
const MARGIN_MS = 2000;
const MOST_HELD = 200;
const LANGUAGES: Language[] = ["hyprlang", "lua"];

export type Texts = Pick<Document, "text">;

interface Held {
  path: string;
  /** When the inode was the session file. */
  from: number;
  until: number;
}

export class SessionFiles {
  private readonly folder: string;
  private readonly current = new Map<Language, { text: string | undefined; since: number }>();
  private held: Held[];
  private reloadedAt = performance.now();
  private count = 0;

  constructor(private readonly root: string) {
    this.folder = stateFile(root, "held");
    // Any that an earlier daemon left may be the watched one, until the next reload.
    this.held = listIfThere(this.folder).map((name) => ({
      path: join(this.folder, name),
      from: 0,
      until: this.reloadedAt,
    }));
    for (const language of LANGUAGES)
      this.current.set(language, { text: readIfThere(sessionFile(root, language)), since: 0 });
  }

  text(language: Language): string | undefined {
    return this.current.get(language)?.text;
  }

  /** Somebody deleted it. */
  missing(language: Language): boolean {
    return this.text(language) !== undefined && !statIfThere(sessionFile(this.root, language));
  }

  reloaded(): void {
    this.reloadedAt = performance.now();
  }

  /** `watched` is the language of the file that a running Hyprland may be watching. True if a file changed. */
  write(document: Texts, watched?: Language): boolean {
    let wrote = false;
    // The watched one last, so that it is as it was if this throws.
    for (const language of watched === "hyprlang" ? LANGUAGES.toReversed() : LANGUAGES) {
      const path = sessionFile(this.root, language);
      const old = this.current.get(language);
      const text = document.text(language) ?? (old?.text === undefined ? undefined : this.standIn());
      if (text === undefined || (text === old?.text && statIfThere(path))) continue;
      const now = performance.now();
      if ((watched ?? language) === language) this.hold(path, old?.since ?? 0, now);
      // It may hold a window's title.
      writeWhole(path, text, { mode: 0o600 });
      this.current.set(language, { text, since: now });
      wrote = true;
    }
    if (wrote) this.release();
    return wrote;
  }

  /** What becomes of an earlier theme's hyprlang file under a Lua template: a config may still source it. */
  private standIn(): string {
    return `${hyprlangHeader(this.root)}${writeComment("This theme is written in Lua. It needs a Lua session, and active_session.lua.")}\n`;
  }

  private hold(path: string, from: number, until: number): void {
    const name = join(this.folder, `${Date.now().toString(36)}-${this.count++}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      linkSync(followLinks(path), name);
      this.held.push({ path: name, from, until });
    } catch {
      // There is no file yet, or no hard links here. Then Hyprland reloads, which is slower but right.
    }
  }

  private release(): void {
    const now = performance.now();
    const mayBeWatched = ({ from, until }: Held): boolean =>
      until >= now - MARGIN_MS || (from <= this.reloadedAt + MARGIN_MS && until >= this.reloadedAt - MARGIN_MS);
    const kept = this.held.filter(mayBeWatched);
    // Over the limit, those in the middle are the least likely to matter.
    kept.splice(MOST_HELD / 2, Math.max(kept.length - MOST_HELD, 0));
    for (const held of this.held) if (!kept.includes(held)) rmSync(held.path, { force: true });
    this.held = kept;
  }
}
