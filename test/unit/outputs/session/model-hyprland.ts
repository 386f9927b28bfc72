// A Hyprland small enough to be plainly right. It knows nothing of the step: it loads files, and runs the text of
// requests. test/lab/live.test.ts shows that the real one does likewise.

export const DEFAULTS = {
  "general:border_size": 1,
  "decoration:rounding": 0,
  "decoration:blur:size": 8,
  "misc:vrr": 0,
};
/** The value and the rule that only Hyprland knows to be wrong. */
export const [BAD_VALUE, BAD_RULE] = [13, "bad"];
export const COMPONENT = "/root/catalog/component.conf";

/** A config: options by name, and rules. A session file is one as JSON. In hyprlang it sources the component. */
export const NOTHING = { options: {}, rules: [] };

export function joined(...configs) {
  return {
    options: Object.assign({}, ...configs.map(({ options }) => options)),
    rules: configs.flatMap(({ rules }) => rules),
  };
}

export const isBad = ({ options, rules }) => Object.values(options).includes(BAD_VALUE) || rules.includes(BAD_RULE);

/** What a Hyprland holds after reading `disk`: the user's lines, the theme, and the user's later lines. */
export function load(disk, language) {
  const { user, component } = disk;
  const loaded = { options: { ...DEFAULTS, ...user.before }, rules: [], errors: [], user, themed: false };
  const take = (file, { options, rules }) => {
    const refuse = (what) => loaded.errors.push(`Config error in file ${file} at line ${rules.length + 1}: ${what}`);
    for (const [name, value] of Object.entries(options)) {
      if (value === BAD_VALUE) refuse(`${name} is out of range`);
      else loaded.options[name] = value;
    }
    for (const rule of rules) {
      if (rule === BAD_RULE) refuse("no such rule");
      else loaded.rules.push(rule);
    }
  };
  if (user.included && disk.files[language] !== undefined) {
    const file = JSON.parse(disk.files[language]);
    loaded.themed = true;
    if (file.sources) take(COMPONENT, component);
    take(`/root/live/active_session.${language === "lua" ? "lua" : "conf"}`, file);
  }
  if (user.mistake) loaded.errors.push("Config error in file /home/hyprland.conf at line 1: the user's own");
  Object.assign(loaded.options, user.after);
  return loaded;
}

function settingsIn(request: string, language) {
  if (language === "hyprlang")
    return [...request.matchAll(/keyword (\S+) (\d+)/g)].map(([, name, value]) => [name, Number(value)]);
  return [...request.matchAll(/hl\.config\(((?:\{ \w+ = )+)(\d+)/g)].map(([, path, value]) => [
    path.match(/\w+/g).join(":"),
    Number(value),
  ]);
}

export class ModelHyprland {
  loaded;
  /** What it has been asked and has yet to do. It does one thing at a time. */
  queue = [];
  hung = false;
  /** Set while a daemon listens to its events. */
  onReload?: () => void;

  constructor(
    readonly signature: string,
    readonly language,
    readonly startedAt: number,
    private readonly disk,
  ) {
    this.loaded = load(disk, language);
  }

  reload() {
    this.loaded = load(this.disk, this.language);
    this.onReload?.();
    return "ok";
  }

  /** `eval` stops at an error and clears the list of them; a batch goes on. */
  patch(request: string) {
    const replies = [];
    if (this.language === "lua") this.loaded.errors = [];
    for (const [name, value] of settingsIn(request, this.language)) {
      replies.push(value === BAD_VALUE ? `error: ${name} is out of range` : "ok");
      if (value === BAD_VALUE && this.language === "lua") break;
      // It acts on vrr only at a reload.
      if (value !== BAD_VALUE && name !== "misc:vrr") this.loaded.options[name] = value;
    }
    return replies.join("\n");
  }

  inspect() {
    const { errors, user, themed } = this.loaded;
    if (this.language === "lua") this.loaded.errors = [];
    // A hyprlang config is read from disk. Under Lua the session file itself tells, if it was loaded.
    const included = this.language === "lua" ? themed : user.included;
    const texts = (options) => new Map(Object.entries(options).map(([name, value]) => [name, String(value)]));
    const [before, after] = included ? [texts(user.before), texts(user.after)] : [new Map(), new Map()];
    return { errors, user: { included, before, after, uses: new Set() } };
  }
}
