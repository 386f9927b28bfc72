// The messages between the studio's page and its server, over one WebSocket. The page imports only the types.

import Type, { type Static } from "typebox";
import type { Table } from "../../runtime/base/object-helpers.ts";
import type { Problem } from "../../runtime/base/problem.ts";
import type { Explanation } from "../../runtime/daemon/explain-option.ts";
import type { Gaps } from "../../runtime/languages/hyprlang/value-parsers.ts";
import type { StringMap } from "../../runtime/theme/logic/context.ts";
import type { SceneStatus } from "../../runtime/theme/scenes/scene-status.ts";
import type { StyleValues } from "../../runtime/theme/style/types.ts";

export type { Explanation, Gaps, Problem, SceneStatus, StringMap as Strings, StyleValues, Table };

/** Colours are `#rrggbbaa`. */
export interface Gradient {
  colors: string[];
  angle: number;
}

/** The Hyprland options that the preview draws. */
export interface WindowAppearance {
  gapsIn: Gaps;
  gapsOut: Gaps;
  borderSize: number;
  rounding: number;
  roundingPower: number;
  active: WindowFocusStyle;
  inactive: WindowFocusStyle;
  shadow?: { range: number; power: number; sharp: boolean; offset: [number, number] };
  blur?: { size: number; passes: number };
  background: string;
}

export interface WindowFocusStyle {
  border: Gradient;
  opacity: number;
  dim: number;
  shadow: string;
}

export type PreviewApp = "bar" | "terminal" | "editor" | "launcher" | "notification";

export interface DesktopPreview extends StyleValues {
  appearance: WindowAppearance;
  palette: StringMap;
  /** The id of the picture. */
  wallpaper?: string;
}

export interface PreviewFrame extends DesktopPreview {
  /** True if the frame shows the running daemon instead of the draft. */
  live: boolean;
  /** The palettes of the parts whose app has its own palette. */
  parts: Partial<Record<PreviewApp, StringMap>>;
  scheme?: string;
  /** The inputs and the derived values. */
  data: StringMap;
  derived: string[];
  scenes: SceneStatus[];
}

/** Choices with the same `group` are listed under that title. */
export type MenuChoice = readonly [value: string, label: string, group?: string];

export type FormControl =
  | { kind: "switch" }
  | { kind: "color" }
  | { kind: "duration" }
  | { kind: "gradient"; single: boolean }
  /** `span` is the range of the slider. A typed value may be outside it, within `min` and `max`. */
  | { kind: "number"; min?: number; max?: number; step: number; span?: [number, number]; unit?: string }
  | { kind: "choice"; choices: MenuChoice[] }
  | { kind: "text"; suggestions?: string[]; placeholder?: string }
  | { kind: "list"; numbers: boolean; suggestions?: string[] };

export interface SettingOrigin {
  from: "stored" | "stored-all" | "profile" | "config" | "theme" | "default";
  /** True if the page can remove a stored value. */
  canReset: boolean;
  /** True if the value differs from the one in runtime.toml. */
  pending: boolean;
  /** The file and line that set the value. */
  place?: string;
}

export interface Setting {
  path: string[];
  label: string;
  description?: string;
  control: FormControl;
  value?: unknown;
  origin: SettingOrigin;
}

export interface PaletteRoleView {
  name: string;
  color: string;
  origin: SettingOrigin;
  source: "role" | "scheme" | "picture" | "material" | "derived";
  /** True if a followed shell decides this role, so that it cannot be set. */
  isFromShell: boolean;
  /** The contrast on the worst background. `better` is a similar colour that reaches 4.5:1 on all backgrounds. */
  contrast?: { ratio: number; on: string; grade: "AAA" | "AA" | "Large" | "Poor"; better?: string };
}

export interface PaletteView {
  usesPalette: boolean;
  /** `own` means the colours that the theme sets. */
  from: "own" | "scheme" | "wallpaper" | "color";
  /** Where `from` is set, unless it is `own`. */
  origin?: SettingOrigin;
  /** Set if the user chose colours in a place that the page cannot change. A reset goes back to those. */
  fixedOrigin?: Pick<SettingOrigin, "from" | "place">;
  followsWallpaper: boolean;
  /** The accents that the palette's picture offers. `chosen` counts from 1. */
  accents?: { picture: string; candidates: string[]; chosen: number | null; is_overridden: boolean };
  settings: Setting[];
  roles: PaletteRoleView[];
}

/** Something that a scene's condition can test, or that a scene can change. */
export interface SceneEditorItem {
  name: string;
  description?: string;
  control: FormControl;
  /** The initial value in the editor. */
  start: unknown;
  /** True if the theme's logic may compute this value. Only a frame shows whether it does. */
  derived?: boolean;
}

export interface SceneView {
  name: string;
  enabled: boolean;
  /** True if a built-in scene has this name. */
  isBuiltIn: boolean;
  /** True for a built-in scene that the profile does not use. */
  isUnused: boolean;
  /** True if every theme has this scene. */
  isForAllThemes: boolean;
  /** The scene's settings from all layers, merged. */
  table: Table;
  /** The part of `table` that is stored or pending. */
  stored: Table;
  /** The file and line that define the scene, if any. */
  place?: string;
}

export interface AppView {
  name: string;
  on: boolean;
  installed: boolean;
  /** True if the app's config includes the theme's file. */
  setUp: boolean;
  broughtBy: string[];
}

export interface ShellView {
  name: string;
  title: string;
  running: boolean;
  /** Who chooses the palette and the wallpaper. It is null if each has its own. */
  leader: "hypricer" | "shell" | null;
  description: string;
}

export interface SimulatedInputControl {
  id: string;
  description?: string;
  control: FormControl;
}

export interface PendingChange {
  key: string;
  label: string;
  from?: string;
  to: string;
  /** True if the change cannot be discarded. */
  fixed?: boolean;
  forAllThemes?: boolean;
}

/** Either an edit that is pending, or the last change in the history. */
export interface NextUndo {
  kind: "edit" | "change";
  summary: string;
}

export interface SettingsGroup {
  title: string;
  settings: Setting[];
  /** True if `draft.forAllThemes` decides where some of these settings are stored. */
  canBeForAllThemes: boolean;
}

export interface ThemeCard {
  name: string;
  description: string;
  kind: "built in" | "installed" | "yours";
  preview?: DesktopPreview;
  broken?: boolean;
}

export interface SchemeCard {
  name: string;
  own: boolean;
  palette: StringMap;
}

export interface WallpaperCard {
  id: string;
  name: string;
}

export const CARDS_PER_BATCH = 48;

/** `next` is the index at which the next batch starts, if there is one. */
export interface CardBatch<Card> {
  cards: Card[];
  next?: number;
}

export interface Notice {
  text: string;
  problems: Problem[];
}

/** The state that the page shows. The server sends a topic whenever its value changes. */
export interface PageState {
  draft: {
    profile: string;
    /** The profile of the running daemon. */
    running?: string;
    pending: PendingChange[];
    /** False before the first build, because a trial would have no theme to go back to. */
    canTry: boolean;
    undo?: NextUndo;
    /** Whether edits to scenes, location, fonts and apps are stored for every theme. */
    forAllThemes: boolean;
    /** The scenes that `hypricer scene` holds on or off. */
    holds: Record<string, boolean>;
    /** The scheme and the wallpaper of the draft, whichever layer sets them. */
    scheme?: string;
    wallpaper?: string;
    wallpaperOrigin?: SettingOrigin;
    /** When the trial ends, as a Unix time in ms. */
    trialEnds?: number;
    /** The current step of applying or undoing. */
    step?: string;
  };
  frame: PreviewFrame;
  /** The colours of the page itself: the user's palette, adjusted to be readable. */
  pageColors: StringMap;
  inputs: { controls: SimulatedInputControl[]; byTime: boolean; takesMessages: boolean };
  simulation: {
    readings: StringMap;
    minute: number;
    holds: Record<string, boolean>;
    messages: string[];
    isMirroring: boolean;
  };
  settings: SettingsGroup[];
  palette: PaletteView;
  scenes: SceneView[];
  sceneChoices: {
    subjects: SceneEditorItem[];
    options: SceneEditorItem[];
    roles: string[];
    components: string[];
    params: SceneEditorItem[];
    style: SceneEditorItem[];
    /** The names of the built-in pictures. */
    wallpapers: string[];
    schemes: string[];
  };
  apps: { apps: AppView[]; origin: SettingOrigin };
  shells: {
    /** The desktop shells that are running, led or followed. */
    states: ShellView[];
    /** The shell that hypricer follows. `apps` are those that it themes itself. */
    followed?: { title: string; hasWallpaper: boolean; apps: string[] };
  };
  themes: ThemeCard[];
  problems: { theme: Problem[]; desktop: Problem[]; fine: string[]; checking: boolean };
  /** A message that is not the answer to a call. */
  notice: Notice & { at: number };
}

const [text, maybeText] = [Type.String(), Type.Optional(Type.String())];
const from = Type.Optional(Type.Integer({ minimum: 0 }));
const table = <Fields extends Type.TProperties>(fields: Fields): Type.TObject<Fields> =>
  Type.Object(fields, { additionalProperties: false });
const nothing = table({});

export const CALL_SCHEMAS = {
  edit: table({ changes: Type.Array(table({ path: Type.Array(text), value: Type.Optional(Type.Unknown()) })) }),
  chooseTheme: table({ name: text }),
  /** With no name, goes back to the theme's own colours. */
  chooseScheme: table({ name: maybeText }),
  /** Takes the id of a picture or a folder. With `scene`, it becomes that scene's wallpaper. */
  chooseWallpaper: table({ id: text, scene: maybeText }),
  followWallpaper: table({ on: Type.Boolean() }),
  switchScene: table({ name: text, on: Type.Boolean() }),
  /** Replaces a scene with a copy that can be fully edited. */
  copyScene: table({ name: text, copy: text }),
  switchApp: table({ name: text, on: Type.Boolean() }),
  releaseHold: table({ name: text }),
  setForAllThemes: table({ on: Type.Boolean() }),
  /** With no key, discards all pending changes. */
  discard: table({ key: maybeText }),
  apply: nothing,
  try: nothing,
  keep: nothing,
  revert: nothing,
  undo: nothing,
  save: table({ kind: Type.Enum(["profile", "theme"]), name: text }),
  setInput: table({ id: text, value: text }),
  setTime: table({ minute: Type.Integer({ minimum: 0, maximum: 1439 }) }),
  /** With `briefly`, the scene is held only until a simulated input changes. */
  hold: table({ name: text, on: Type.Optional(Type.Boolean()), briefly: Type.Optional(Type.Boolean()) }),
  send: table({ key: Type.String({ minLength: 1 }), value: text }),
  resetSimulation: nothing,
  mirror: table({ on: Type.Boolean() }),
  explain: table({ option: text }),
  refreshDesktop: nothing,
  check: nothing,
  drawThemes: nothing,
  schemes: table({ search: text, mode: Type.Optional(Type.Enum(["dark", "light"])), from }),
  folders: nothing,
  addFolder: table({ path: Type.String({ minLength: 1 }) }),
  wallpapers: table({ search: text, folder: maybeText, from }),
};

export type CallName = keyof typeof CALL_SCHEMAS;
export type CallArguments<Name extends CallName> = Static<(typeof CALL_SCHEMAS)[Name]>;

interface Results {
  apply: Notice;
  try: Notice;
  keep: Notice;
  revert: Notice;
  undo: Notice | undefined;
  save: Notice;
  explain: Explanation;
  schemes: CardBatch<SchemeCard>;
  folders: WallpaperCard[];
  addFolder: string;
  wallpapers: CardBatch<WallpaperCard>;
}

export type CallResult<Name extends CallName> = Name extends keyof Results ? Results[Name] : unknown;

export type ServerMessage = { topics: Partial<PageState> } | { id: number; result?: unknown; problems?: Problem[] };
