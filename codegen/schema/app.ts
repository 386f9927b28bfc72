// The keys of an app's app.toml.

import Type, { type Static } from "typebox";
import { templateFormats } from "../../runtime/outputs/render/apps/format-rules.ts";
import {
  milliseconds,
  namedEntries,
  optionalChoice,
  optionalTable,
  optionalText,
  optionalTextList,
  table,
  text,
} from "./building-blocks.ts";

export const APP_KINDS = ["bar", "terminal", "editor", "launcher", "notification"] as const;

const flag = (description: string, usual = false) => Type.Optional(Type.Boolean({ description, default: usual }));
const names = (description: string) =>
  Type.Optional(Type.Union([Type.String(), Type.Array(Type.String())], { description }));
const tables = <Fields extends Type.TProperties>(fields: Fields, description: string) =>
  Type.Optional(Type.Array(table(fields), { description }));
const FILE_NAME = { pattern: "^\\w[\\w.-]*$" };
const SettingValues = Type.Record(Type.String(), Type.Union([Type.String(), Type.Boolean(), Type.Number()]), {
  description:
    "Values by key, with `/` after a section's name. In a value, `%folder%` and `%folder~%` are the config's folder.",
});
const part = optionalText("Use this file of `parts`, not the main one.");

const include = optionalTable(
  {
    config: text("The app's config. It is created if it is missing."),
    others: optionalTextList("Configs that the app may read instead. Each one that exists gets the line too."),
    readsAll: flag("The app reads all of these configs, in this order, so only one gets the line."),
    line: optionalText("The line to add. `%path%` is the path of our file, and `%path~%` the same with `~`."),
    comment: optionalText("What starts a comment in the config.", { default: "#", minLength: 1 }),
    syntax: optionalText(
      "Instead of `line`: `gtk` (CSS), `hyprlang`, or the name of a built-in app whose syntax it has.",
    ),
    at: optionalChoice(["start", "end"], "Where the line goes. By default that is the end, but above any `[section]`."),
    link: optionalText("A symlink to our file, for a line that selects it by name."),
    copy: optionalText("The line names this copy of our file, from `creates`."),
    system: optionalChoice(["copy", "import"], "A new config starts as a copy or an import of the one in /etc."),
    starter: optionalText("Otherwise, it starts as this file of the folder.", FILE_NAME),
    shared: flag("The configs are the shell's, so none is created."),
    formerly: optionalTable(
      { files: Type.Array(Type.String()), fix: Type.String() },
      "Configs in an old format, and what to do about them.",
    ),
    flags: optionalTextList("The flags that make the app read another config."),
    folderVariable: optionalText("The environment variable that does so."),
  },
  "A line in the app's config that loads our file.",
);

const reload = optionalTable(
  {
    process: names("Reload only while a process with this name runs."),
    signal: optionalChoice(["SIGUSR1", "SIGUSR2", "SIGHUP"], "Send this to each process that handles it."),
    command: optionalText("Run this. `$HYPRICER_PIDS` has the processes."),
    touch: optionalTextList("Touch these files."),
    watched: optionalTextList("If a process watches one of these files, touch it instead of sending the signal."),
    optional: flag("Do not warn about a version of the app that does not handle the signal."),
    terminals: flag("Write the palette to the process's terminals."),
    call: optionalTable(
      { destination: Type.String(), path: Type.String(), interface: Type.String(), member: Type.String() },
      "A D-Bus call to each process, which `%pid%` stands for.",
    ),
    spacing: Type.Optional(milliseconds("The least time between two reloads.", { default: 250 })),
  },
  "How a running app gets new colours. It happens only once the app is set up.",
);

const edits = tables(
  {
    config: text("The config. It is created if it is missing."),
    others: optionalTextList("Configs that the app may read instead."),
    format: Type.Enum(["ini", "toml", "json", "yaml"], { description: "The config's syntax." }),
    set: Type.Optional(SettingValues),
    unless: optionalTable(
      { variable: Type.String(), is: Type.String(), set: SettingValues },
      "More values to `set`, unless the environment `variable` `is` that.",
    ),
    add: optionalTable({ to: Type.Optional(Type.String()), item: Type.Unknown() }, "An `item` to add `to` a list."),
    onlyIfThere: flag("Do not create the config."),
    includesSystem: flag("A new JSON config includes the one in /etc."),
  },
  "Settings that select our file. An undo restores the user's values.",
);

const ParamSpec = table({
  default: Type.Union([Type.String(), Type.Number(), Type.Boolean()]),
  min: Type.Optional(Type.Number()),
  max: Type.Optional(Type.Number()),
});

export const AppFile = table(
  {
    file: text("The template in this folder. The result is `live/apps/FILE`.", FILE_NAME),
    format: optionalChoice(templateFormats(), "As for an output. By default it is detected from the file's name."),
    parts: namedEntries(Type.String(FILE_NAME), "More templates."),
    params: namedEntries(ParamSpec, "Params that the templates use: a `default`, and any `min` and `max`."),
    design: optionalTable(
      {
        template: text("A template whose text is added to our file, or replaces its default rules.", FILE_NAME),
        parts: namedEntries(
          table({
            file: text("The template. The result is `live/apps/FILE`.", FILE_NAME),
            format: optionalChoice(templateFormats(), "By default it is detected from the file's name."),
            reload: optionalChoice(
              ["usual", "signal", "none"],
              "What a change of it does. `signal` sends the signal even if the app watches our main file.",
              "usual",
            ),
          }),
          "More files of the design.",
        ),
      },
      "What is written only while the app uses the theme's design.",
    ),
    font: optionalTable(
      {
        line: text("A regular expression for that key's line in the config. Its first group is the value."),
        default: text("The app's own default, such as `monospace 10`."),
        style: optionalChoice(["font", "font_mono"], "The font of `[style]` that the app takes.", "font"),
      },
      "For an app that has one key for a font and its size. If `[style]` sets only one, the user's config gives the other.",
    ),
    program: names(
      "The app is installed if one of these commands, or one of its configs, exists. The default is the folder's name.",
    ),
    library: optionalText("Instead of `program`: a library that shows that it is installed."),
    always: flag("Write the file even if the app is not installed, for other programs to read."),
    include,
    links: tables(
      { path: text("Where the app looks."), part, replaces: flag("Back up and replace a file that is there.") },
      "Symlinks to our file.",
    ),
    copies: tables(
      { path: text("Where the app looks."), part },
      "Copies of our file, for an app that cannot use a symlink.",
    ),
    creates: tables(
      {
        path: text("Where it goes."),
        from: text("The file of this folder that has its text.", FILE_NAME),
        copy: optionalText("Keep a copy of our file next to it, with this name.", FILE_NAME),
      },
      "Small files that never change.",
    ),
    edits,
    editions: Type.Optional(
      Type.Array(Type.Object({ config: Type.String() }, { additionalProperties: Type.String() }), {
        description:
          "`links`, `copies`, `creates` and `edits` are repeated for each table whose `config` folder or `program` exists, with `%KEY%` replaced by its values.",
      }),
    ),
    flatpak: names(
      "The ids of the app's Flatpaks. Each gets the same steps in `~/.var/app/ID`, with copies instead of `links`.",
    ),
    reload,
    watches: flag("The app reloads our file by itself."),
    restartAfter: Type.Optional(
      Type.Array(Type.Enum(["setup", "undo"]), {
        description: "The app needs a restart after these, although it can reload.",
      }),
    ),
    hidden: tables(
      {
        files: Type.Array(Type.String(), { description: "The files." }),
        by: optionalText("A regular expression that the file must match."),
        fix: text("What the user should do."),
      },
      "Files that turn all of our colours off. `setup` and `doctor` report them.",
    ),
    overrides: optionalTable(
      {
        files: optionalTextList("Files whose settings win over ours. A path may have a `*`."),
        includes: Type.Optional(
          Type.Enum(["first", "last"], {
            description: "The app reads includes before or after a file's own settings.",
          }),
        ),
        aliases: Type.Optional(
          Type.Record(Type.String(), Type.String(), {
            description: "Other names of our keys: regular expressions for `section/key`, and their replacements.",
          }),
        ),
      },
      "How to find the settings that override our colours. By default, the last one that the app reads wins.",
    ),
    needs: optionalTable(
      { variable: Type.String(), like: Type.String(), fix: Type.String() },
      "An environment `variable` that must be `like` a regular expression, and the `fix`.",
    ),

    // Only built-in apps need the keys below, so they have no description in the manual.
    /** The part of the studio's preview that shows the app's palette. */
    kind: Type.Optional(Type.Enum([...APP_KINDS])),
    /** The path of another app's template, if this app's file has the same text. */
    template: Type.Optional(Type.String()),
    /** The file's text before the first build, for an app that refuses an empty file. */
    placeholder: Type.Optional(Type.String()),
    /** Only the user may read the app's file, because parts of their own config are copied into it. */
    private: Type.Optional(Type.Boolean()),
    /** Another app that is themed together with this one. */
    brings: Type.Optional(Type.String()),
    /** A user's output with the same name or path replaces the app, unless this is false or `apps` names the app. */
    yields: Type.Optional(Type.Boolean()),
    /** The app's update.ts changes the desktop's settings. This sentence tells the user which. */
    gsettings: Type.Optional(Type.String()),
    /** The user's style sheets, and the app's own that it loads beneath them. */
    recolor: optionalTable({
      sheets: Type.Array(Type.String()),
      beneath: Type.Optional(Type.String()),
      /** The user's `[style]` changes the fonts of this GTK sheet. */
      fonts: Type.Optional(Type.Boolean()),
      /** It also changes the sheet's round corners, and the opacity of its panels. */
      panels: Type.Optional(Type.Boolean()),
    }),
    /** From this version of `program` on, one piece of a template is replaced. */
    newer: Type.Optional(Type.Array(table({ version: Type.String(), replace: Type.String(), with: Type.String() }))),
    /** The folder that all Flatpaks must be allowed to read, for a toolkit. */
    flatpakAccess: Type.Optional(Type.String()),
    /** Its JSON config has commands, which `convert` searches for calls of hyprctl. */
    runsCommands: Type.Optional(Type.Boolean()),
    /**
     * The small configs that load the design. The user's files at `path` and `others` would conflict with it, and are set
     * aside. A config starts as the file `from`. It gets the app's include, or else has `%part%` for the path of `part`.
     */
    designConfigs: Type.Optional(
      Type.Array(
        table({
          path: Type.String(),
          others: Type.Optional(Type.Array(Type.String())),
          from: Type.Optional(Type.String()),
          part: Type.Optional(Type.String()),
          /** It is only a default. It has no include, and the user's own file stays. */
          optional: Type.Optional(Type.Boolean()),
        }),
      ),
    ),
    /** The flags that name a config other than the one with the include. An app that is started with one has its own. */
    layoutFlags: Type.Optional(Type.Array(Type.String())),
    /** The programs that a part of the design needs, and what each is for. */
    designNeeds: Type.Optional(Type.Record(Type.String(), Type.String())),
    /** A running app keeps some of the design's rules after it has stopped using them. */
    keepsOldRules: Type.Optional(Type.Boolean()),
    /** The app's row in the table of docs/apps.md. */
    manual: optionalTable({
      versions: Type.Optional(Type.String()),
      setup: Type.String(),
      update: Type.String(),
      checked: Type.Enum(["screen", "parser", "source"]),
    }),
  },
  "An app: `catalog/apps/NAME/app.toml`.",
);

export type AppFile = Static<typeof AppFile>;
export type ConfigEdit = NonNullable<AppFile["edits"]>[number];
