// What a wallpaper tool is asked to do.

export interface Monitor {
  name: string;
  description: string;
}

export interface Task {
  /** By monitor's name, with `""` for all the others. */
  files: ReadonlyMap<string, string>;
  /** Empty if Hyprland does not say. */
  monitors: readonly Monitor[];
  /** Those of the tool. */
  pids: readonly number[];
  /** Resolves once Hyprland has had a turn. */
  compositorTurn(): Promise<unknown>;
}

export interface Shown {
  failure?: string;
  /** The failure is that the tool cannot read this file. */
  refusedFile?: string;
  /** The process that was started for it. */
  started?: number;
  /** The ending of those that it replaces. */
  retiring?: Promise<unknown>;
}

/** Each monitor that is plugged in, with its picture. */
export function byMonitor({ files, monitors }: Task): Array<[monitor: string, file: string]> {
  const names = monitors.length > 0 ? monitors.map(({ name }) => name) : [...files.keys()].filter(Boolean);
  return names.flatMap((name) => {
    const file = files.get(name) ?? files.get("");
    return file ? [[name, file]] : [];
  });
}

/** As Hyprland and hyprpaper match one: by name, or by the start of its description. */
export function isMonitor(given: string, { name, description }: Monitor): boolean {
  return given === name || (given.startsWith("desc:") && description.startsWith(given.slice(5).trim()));
}
