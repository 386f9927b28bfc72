// What the studio's page and its server say to each other, over one WebSocket. The page imports only its types.

import Type, { type Static } from "typebox";
import type { Problem } from "../../runtime/base/problem.ts";
import type { Table } from "../../runtime/base/records.ts";
import type { Explanation } from "../../runtime/daemon/explain.ts";
import type { Gaps } from "../../runtime/languages/hyprlang/values.ts";
import type { Strings } from "../../runtime/theme/logic/context.ts";
import type { SceneState } from "../../runtime/theme/scenes/states.ts";

export type { Explanation, Gaps, Problem, SceneState, Strings, Table };

/** Colours are `#rrggbbaa`. */
export interface Gradient {
  colors: string[];
  angle: number;
}

/** The options of Hyprland's that the preview draws. */
export interface Appearance {
  gapsIn: Gaps;
  gapsOut: Gaps;
  borderSize: number;
  rounding: number;
  roundingPower: number;
  active: WindowLook;
  inactive: WindowLook;
  shadow?: { range: number; power: number; sharp: boolean; offset: [number, number] };
  blur?: { size: number; passes: number };
  background: string;
}

export interface WindowLook {
  border: Gradient;
  opacity: number;
  dim: number;
  shadow: string;
}

export type Part = "bar" | "terminal" | "editor" | "launcher" | "notification";

export interface Sketch {
  appearance: Appearance;
  palette: Strings;
  /** A picture's id. */
  wallpaper?: string;
}

export interface Frame extends Sketch {
  /** It is the running daemon's. */
  live: boolean;
  /** The parts whose app keeps a palette of its own. */
  parts: Partial<Record<Part, Strings>>;
  scheme?: string;
  /** The inputs and the derived values. */
  data: Strings;
  derived: string[];
  scenes: SceneState[];
}

export type Control =
  | { kind: "switch" }
  | { kind: "color" }
  | { kind: "duration" }
  | { kind: "gradient"; single: boolean }
  /** `span` is what a slider covers, where `min` and `max` do not say. */
  | { kind: "number"; min?: number; max?: number; step: number; span?: [number, number]; unit?: string }
  | { kind: "choice"; choices: Array<[value: string, label: string]> }
  | { kind: "text"; suggestions?: string[]; placeholder?: string }
  | { kind: "list"; numbers: boolean; suggestions?: string[] };

export interface Origin {
  from: "stored" | "profile" | "theme" | "default";
  /** It differs from what runtime.toml has. */
  pending: boolean;
  /** A file, and its line. */
  place?: string;
}

export interface Setting {
  path: string[];
  label: string;
  description?: string;
  control: Control;
  value?: unknown;
  origin: Origin;
}

export interface Role {
  name: string;
  color: string;
  origin: Origin;
  source: "role" | "scheme" | "material" | "derived";
  /** Against the ground on which it is hardest to read. `better` reaches 4.5:1 on them all. */
  contrast?: { ratio: number; on: string; grade: "AAA" | "AA" | "Large" | "Poor"; better?: string };
}

export interface PaletteView {
  /** The theme draws in a palette's colours. */
  colourful: boolean;
  /** `own`: as the theme and the profile have it. */
  from: "own" | "scheme" | "wallpaper" | "color";
  followsWallpaper: boolean;
  settings: Setting[];
  roles: Role[];
}

/** What a condition can be about, or what a scene can change. */
export interface Term {
  name: string;
  description?: string;
  control: Control;
  /** A value to start from. */
  start: unknown;
  /** The theme's logic may give a value of this name. Only a frame tells. */
  derived?: boolean;
}

export interface SceneView {
  name: string;
  enabled: boolean;
  /** It has the name of a ready scene. */
  library: boolean;
  /** It is that one, and the profile does not have it. */
  ready: boolean;
  /** All its layers, merged. */
  table: Table;
  /** The part of that which is stored or pending. */
  stored: Table;
  /** Where a file defines it. */
  place?: string;
}

export interface AppView {
  name: string;
  on: boolean;
  installed: boolean;
  /** Its config leads to the theme's file. */
  setUp: boolean;
  broughtBy: string[];
}

export interface Input {
  id: string;
  description?: string;
  control: Control;
}

export interface Pending {
  key: string;
  label: string;
  from?: string;
  to: string;
  /** It cannot be discarded. */
  fixed?: boolean;
}

export interface ThemeCard {
  name: string;
  description: string;
  kind: "built in" | "installed" | "yours";
  sketch?: Sketch;
  broken?: boolean;
}

export interface SchemeCard {
  name: string;
  own: boolean;
  palette: Strings;
}

export interface PictureCard {
  id: string;
  name: string;
}

/** `next` is where the rest starts. */
export interface Batch<Card> {
  cards: Card[];
  next?: number;
}

export interface Notice {
  text: string;
  problems: Problem[];
}

/** The server sends each whenever it has changed. */
export interface Topics {
  draft: {
    profile: string;
    /** The one whose daemon runs. */
    running?: string;
    pending: Pending[];
    /** Before the first build there is nothing that a trial could go back to. */
    canTry: boolean;
    /** What the next undo takes back. */
    undo?: "edit" | "apply";
    /** As they will be stored. */
    scheme?: string;
    wallpaper?: string;
    /** When a trial ends by itself, in ms since 1970. */
    trialEnds?: number;
    /** What is being done to the desktop. */
    step?: string;
  };
  frame: Frame;
  /** The user's palette, made legible, for the page itself. */
  chrome: Strings;
  inputs: { controls: Input[]; byTime: boolean; takesMessages: boolean };
  bench: { readings: Strings; minute: number; holds: Record<string, boolean>; messages: string[]; mirrors: boolean };
  settings: Array<{ title: string; settings: Setting[] }>;
  palette: PaletteView;
  scenes: SceneView[];
  terms: { subjects: Term[]; options: Term[]; roles: string[]; components: string[]; schemes: string[] };
  apps: { apps: AppView[]; origin: Origin };
  themes: ThemeCard[];
  problems: { theme: Problem[]; desktop: Problem[]; fine: string[]; checking: boolean };
  /** What has happened with no call of the page's. */
  notice: Notice & { at: number };
}

const [text, maybeText] = [Type.String(), Type.Optional(Type.String())];
const from = Type.Optional(Type.Integer({ minimum: 0 }));
const table = <Fields extends Type.TProperties>(fields: Fields): Type.TObject<Fields> =>
  Type.Object(fields, { additionalProperties: false });
const nothing = table({});

export const CALLS = {
  edit: table({ changes: Type.Array(table({ path: Type.Array(text), value: Type.Optional(Type.Unknown()) })) }),
  chooseTheme: table({ name: text }),
  /** With no name, the theme's own colours. */
  chooseScheme: table({ name: maybeText }),
  /** A picture or a folder, by its id. */
  chooseWallpaper: table({ id: text }),
  followWallpaper: table({ on: Type.Boolean() }),
  switchScene: table({ name: text, on: Type.Boolean() }),
  /** The copy takes its place, and all of it can be edited. */
  copyScene: table({ name: text, copy: text }),
  switchApp: table({ name: text, on: Type.Boolean() }),
  /** With no key, all. */
  discard: table({ key: maybeText }),
  apply: nothing,
  try: nothing,
  keep: nothing,
  revert: nothing,
  undo: nothing,
  save: table({ kind: Type.Enum(["profile", "theme"]), name: text }),
  read: table({ id: text, value: text }),
  scrub: table({ minute: Type.Integer({ minimum: 0, maximum: 1439 }) }),
  /** With `briefly`, until an input is moved. */
  hold: table({ name: text, on: Type.Optional(Type.Boolean()), briefly: Type.Optional(Type.Boolean()) }),
  send: table({ key: Type.String({ minLength: 1 }), value: text }),
  resetBench: nothing,
  mirror: table({ on: Type.Boolean() }),
  explain: table({ option: text }),
  glance: nothing,
  check: nothing,
  drawThemes: nothing,
  schemes: table({ search: text, mode: Type.Optional(Type.Enum(["dark", "light"])), from }),
  folders: nothing,
  addFolder: table({ path: Type.String({ minLength: 1 }) }),
  wallpapers: table({ search: text, folder: maybeText, from }),
};

export type Call = keyof typeof CALLS;
export type Given<Name extends Call> = Static<(typeof CALLS)[Name]>;

interface Results {
  apply: Notice;
  try: Notice;
  keep: Notice;
  revert: Notice;
  undo: Notice | undefined;
  save: Notice;
  explain: Explanation;
  schemes: Batch<SchemeCard>;
  folders: PictureCard[];
  addFolder: string;
  wallpapers: Batch<PictureCard>;
}

export type Result<Name extends Call> = Name extends keyof Results ? Results[Name] : unknown;

export type FromServer = { topics: Partial<Topics> } | { id: number; result?: unknown; problems?: Problem[] };
