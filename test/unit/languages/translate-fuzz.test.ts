// Random configs through the reader and the translator. FUZZ_RUNS and FUZZ_SEED search further.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { upgradeHyprlangSyntax } from "../../../cli/actions/convert/upgrade-hyprlang-syntax.ts";
import { Failure } from "../../../runtime/base/problem.ts";
import { BUILT_IN_OPTIONS } from "../../../runtime/languages/hyprland/dialect.ts";
import { formatAssignment } from "../../../runtime/languages/hyprlang/lines.ts";
import { Config, Hyprland } from "../../../runtime/languages/hyprlang/public.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { runLua } from "../../support/lua.ts";
import { Sandbox } from "../../support/sandbox.ts";

const LIMIT_CODES = ["file-too-large", "nesting-too-deep"];

const settings = { numRuns: fuzzRuns(60), seed: Number(process.env.FUZZ_SEED ?? 1) };
const NO_TIMEOUT = 0;
const QUERIES = 'hl.get_monitors = function() return {} end hl.version = function() return "0.56.2" end';

const pick = (list) => fc.constantFrom(...list.split("|"));
const joined = (part, separator, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(separator));
const form = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: texts }, ...values));
const mostly = (usual, rare) => fc.oneof({ weight: 6, arbitrary: usual }, rare);

const variable = pick("a|ab|mod|end|hl|vars|m|_ENV|1x|a-b|é|HOME|__proto__|");
const number = pick("0|1|2|10|-1|0.5|0.12345|1.0|007|1e3|0x10|1234567890|99999999999|1e99|-0|50%|nan");
const scrap = fc.oneof(
  pick(`"|'|\\|#|##|{|}|{{|}}|[|]|[[|]]|--|,|;|:|=|$|!|%|+|&| |\t|\r|\x1b|é|😀|\u2028|\ufdd2|constructor|__proto__`),
  number,
  form`$${variable}`,
);
const noise = joined(scrap, "", 4);
const loose = (usual) => mostly(usual, noise);
const word = loose(
  fc.oneof(number, form`$${variable}`, pick("on|no|l|x y|rgb(a1b2c3)|0xff00ff00 45deg|1 2|{{a + 1}}")),
);
const words = joined(word, " ", 2);
const mods = loose(pick("|SUPER|ctrl_alt|$mod|SUPER SHIFT"));
const key = loose(pick("Q|Return|36|code:9|mouse:272|mouse_up|catchall|switch:on:Lid|a&b"));
const option = fc.constantFrom(...BUILT_IN_OPTIONS.keys(), "decoration:drop_shadow", "plugin:p:x", "no:such");
const dispatcher = loose(
  pick(
    "exec|execr|killactive|workspace|movetoworkspace|movefocus|movewindow|resizeactive|moveactive|resizewindowpixel|fullscreen|fullscreenstate|submap|layoutmsg|togglespecialworkspace|sendshortcut|setprop|dpms|pass|cyclenext|tagwindow|splitratio|signal",
  ),
);
const command = fc.oneof(
  words,
  form`[${pick("float|workspace 2 silent|size 50% 50%|nothing")}; ${words}] foot ${word}`,
  form`hyprctl dispatch ${dispatcher} ${words}`,
  form`sh -c 'hyprctl keyword ${option} ${word}' && ${word}`,
  form`hyprctl --batch "keyword ${option} ${word}; dispatch ${dispatcher} ${word}"`,
);
const effect = loose(pick("float|opacity|size|move|workspace|border_color|tag|blur|ignore_alpha|animation|p:x"));
const matcher = loose(pick("class|title|float|namespace|workspace"));
const monitorField = loose(pick("transform|mirror|bitdepth|vrr|cm|icc|scale|sdr_eotf|supports_hdr|addreserved"));
const output = loose(pick("|DP-1|desc:A B"));

const statement = fc.oneof(
  form`$${variable} = ${words}`,
  form`${option} = ${word}`,
  form`bind${pick("|||e|l|r|m|s|el|z")} = ${mods}, ${key}, ${dispatcher}, ${fc.oneof(words, command)}`,
  form`bind${pick("d|k")} = ${mods}, ${key}, ${word}, ${dispatcher}, ${words}`,
  form`unbind = ${mods}, ${key}`,
  form`submap = ${loose(pick("reset|one|two, one"))}`,
  form`${pick("exec|execr|exec-once|execr-once|exec-shutdown")} = ${command}`,
  form`${pick("env|envd|plugin|blurls")} = ${word}, ${words}`,
  form`permission = ${word}, ${loose(pick("screencopy|plugin"))}, ${loose(pick("allow|deny"))}`,
  form`monitor = ${output}, ${loose(pick("preferred|800x600@60|disable"))}, auto, 1, ${monitorField}, ${word}`,
  form`monitor = ${output}, ${pick("transform|addreserved")}, ${joined(number, ",", 4)}`,
  form`workspace = ${word}, ${pick("gapsin|monitor|default|layoutopt:x|on-created-empty|bordersize")}:${words}`,
  form`bezier = ${loose(pick("soft"))}, ${number}, 0, ${number}, 1`,
  form`animation = ${loose(pick("windows|fade"))}, ${word}, ${number}, ${pick("soft|default")}, ${loose(pick("|popin"))}`,
  form`gesture = 3, ${loose(pick("up|pinch"))}, ${loose(pick("close|special|scale:2, float|dispatcher, exec"))}, ${word}`,
  form`${pick("windowrule|layerrule")} = ${effect} ${words}, match:${matcher} ${word}`,
  form`${pick("windowrule|windowrulev2|layerrule")} = ${effect} ${words}, ${matcher}:${word}`,
);
const line = mostly(
  mostly(statement, form`${statement} #${noise}`),
  fc.oneof(
    noise,
    form`#${noise}`,
    form`${noise} = ${noise}`,
    form`${statement}\\`,
    form`general { gaps_in = ${word}; border_size = ${word} }`,
    form`# hyprlang ${pick("if a|if UNSET|if !UNSET|if endif|endif|noerror true|noerror endif")}`,
    form`source = ${pick("part.conf|p*.conf|gone.conf")}`,
  ),
);
const lines = (field) => joined(mostly(field, line), "\n", 4);
const block = fc.oneof(
  form`${loose(pick("general|animations|plugin"))} {\n${lines(form`${pick("gaps_in|enabled|p:x")} = ${word}`)}\n}`,
  form`device {\nname = ${word}\n${lines(form`${pick("sensitivity|enabled|kb_layout|region_size")} = ${word}`)}\n}`,
  form`monitorv2 {\noutput = ${output}\n${lines(form`${monitorField} = ${word}`)}\n}`,
  form`${pick("windowrule|layerrule")} {\nname = ${word}\n${lines(form`${fc.oneof(effect, form`match:${matcher}`)} = ${words}`)}\n}`,
  form`# hyprlang if ${pick("UNSET|!UNSET|a")}\n${lines(line)}\n# hyprlang endif`,
);
const config = joined(fc.oneof(line, line, block), "\n", 12);

/** A function that converts a text, or returns undefined if the text is over a limit. */
function converter(how = convertToLua) {
  const box = new Sandbox({ "part.conf": "$a = 3\nbind = SUPER, P, exit\n" });
  return (text) => {
    box.write({ "main.conf": text });
    try {
      return how(box.path("main.conf"));
    } catch (thrown) {
      if (!(thrown instanceof Failure && thrown.problems.some(({ code }) => LIMIT_CODES.includes(code)))) throw thrown;
    }
  };
}

test(
  "every error of the reader has a line number within the text",
  () => {
    const baseDir = new Sandbox().home;
    const property = fc.property(fc.oneof(config, joined(noise, "\n", 12)), (text) => {
      const { errors } = new Hyprland({ baseDir, env: { HOME: baseDir }, throwErrors: false }).parse(text);
      for (const { line, message } of errors) {
        expect(line).toBeWithin(1, text.split("\n").length + 1);
        expect(message).toMatch(/^[A-Z"].*\.$/s);
      }
    });
    fc.assert(property, settings);
  },
  NO_TIMEOUT,
);

test(
  "a written value is read back",
  () => {
    const property = fc.property(joined(pick("\\|#|{|}|=|1 + 1|x| x|'"), "", 10), (value) => {
      const read = new Config({ env: {} }).parse(`${formatAssignment("a", value.trim())}\nb = 1`);
      expect([read.get("a"), read.get("b")]).toEqual([value.trim(), "1"]);
    });
    fc.assert(property, { ...settings, numRuns: settings.numRuns * 10 });
  },
  NO_TIMEOUT,
);

test(
  "the Lua of any config runs",
  async () => {
    const translate = converter();
    const property = fc.asyncProperty(config, async (text) => {
      const converted = translate(text);
      fc.pre(converted !== undefined);
      expect(converted.text).not.toMatch(/[\ufdd0-\ufdd3]|\b(?:undefined|NaN|Infinity)\b/);
      await runLua(`${QUERIES}\n${converted.text}`);
    });
    await fc.assert(property, settings);
  },
  NO_TIMEOUT,
);

test(
  "using a variable gives the same result as writing its value",
  async () => {
    const translate = converter();
    const value = fc.oneof(number, pick('SUPER|alt|true|foot -e|rgb(A1B2C3)|0xff102030|a"b|1 2|DP-1'));
    const use = fc.oneof(
      form`${option} = @`,
      pick(
        "bind = @, Q, exec, @ @x|bind = , Q, workspace, @|env = A, @|exec-once = '@' @|monitor = @, preferred, auto, @",
      ),
      pick("bezier = @, @, 0, 1, 1|workspace = @, bordersize:@|windowrule = opacity @, match:class @|plugin:p:x = @"),
    );
    const property = fc.asyncProperty(value, fc.array(use, { minLength: 4 }), async (text, uses) => {
      const body = uses.join("\n");
      const [named, plain] = [`$v = ${text}\n${body.replaceAll("@", "$v")}`, body.split("@").join(text)];
      expect(await runLua(translate(named).text)).toEqual(await runLua(translate(plain).text));
    });
    await fc.assert(property, settings);
  },
  NO_TIMEOUT,
);

test(
  "any config can be modernised",
  () => {
    const translate = converter(upgradeHyprlangSyntax);
    const property = fc.property(config, (text) => {
      expect(translate(text)?.text ?? "").not.toMatch(/[\ufdd0-\ufdd3]/);
    });
    fc.assert(property, settings);
  },
  NO_TIMEOUT,
);
