import type { WallpaperFit } from "./fits-and-transitions.ts";

export interface ProgramRequest {
  /** Set if every monitor gets this picture. */
  all?: string;
  /** It is empty if Hyprland does not answer. */
  byMonitor: Array<[monitor: string, file: string]>;
  fit?: WallpaperFit;
  /** Undefined if its process was not found. */
  pid?: number;
  /** The program is a desktop shell that takes hypricer's colours, so it must not make its own from the picture. */
  isLed?: boolean;
  /** The program is the desktop shell whose colours hypricer takes. */
  isFollowed?: boolean;
  /** The user has just chosen the picture. Only then may a shell switch between dark and light to suit it. */
  isUsersChoice?: boolean;
  /** These are the user's own pictures, which come back. */
  isRestore?: boolean;
}

/** What an app's wallpaper.ts exports. Most daemons load it, so it should import little. */
export interface WallpaperProgram {
  /** Its name in messages. */
  title: string;
  /** The names that its process may have. */
  processNames: readonly string[];
  /** Tells it apart from other processes with such a name, including its own short commands. */
  isOwnProcess?(pid: number): boolean;
  /** False if its settings leave the wallpaper to another tool. */
  drawsWallpaper?(): boolean;
  /** It has no process of its own, and shows the wallpaper with swaybg. It is asked only while it is followed. */
  startsSwaybg?(): boolean;
  /** The tool that it draws through. That tool is called directly for what the program has no command for. */
  drawingTool?(): "awww" | "swww";
  /** It cannot give a monitor a picture of its own. */
  hasOnePicture?: boolean;
  /** The files that change with the wallpaper. */
  wallpaperFiles?(): string[];
  /** By monitor, with `""` for all other monitors. If the result is empty, the wallpaper tools are asked. */
  readWallpapers?(pid: number | undefined): Map<string, string>;
  /** Returns what went wrong, as the end of a sentence whose subject is the program. */
  setWallpapers(request: ProgramRequest): Promise<string | undefined>;
}
