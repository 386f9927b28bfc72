// The reader, through `hypricer/hyprlang`.

import { describe, expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { BUILT_IN_OPTIONS } from "../../../runtime/languages/hyprland/dialect.ts";
import { logicalLines } from "../../../runtime/languages/hyprlang/lines.ts";
import { Config, Hyprland, ParseError } from "../../../runtime/languages/hyprlang/public.ts";
import { Sandbox } from "../../support/sandbox.ts";

const env = { CITY: "Oslo", EMPTY: "", WIDTH: "12" };
const fresh = (options = {}) => new Config({ env, ...options });
const lenient = (text) => fresh({ throwErrors: false }).parse(text);
const valuesOf = (values) => Object.fromEntries(values.keys().map((key) => [key, values.get(key)]));

/** Each row is a name, a config, and all the values that it sets. A string is the value of `a`. */
function reads(rows) {
  test.each(rows)("%s", (_, text, values) => {
    expect(valuesOf(fresh().parse(text))).toEqual(typeof values === "string" ? { a: values } : values);
  });
}

describe("lines", () => {
  reads([
    ["white space is trimmed", " \ta\t=  one  two \t", "one  two"],
    ["only the first = splits", "a = b=c = d", "b=c = d"],
    ["a value may be empty", "a =", ""],
    ["quotes are text", `a = "x" 'y'`, `"x" 'y'`],
    ["the last assignment wins", "a = 1\na = 2", "2"],
    ["CRLF", "a = 1\r\nb {\r\nc = 2\r\n}\r\n", { a: "1", "b:c": "2" }],
    ["a no-break space is text", "a = \u00a0é\u00a0", "\u00a0é\u00a0"],
    ["an empty config", "", {}],
    ["a comment line", "  # a = 1", {}],
    ["a comment after a value", "a = 1# one", "1"],
    ["a comment between quotes", 'a = "x # y"', '"x'],
    ["## is a #", "a = ##ff0 and ##00f # two colours", "#ff0 and #00f"],
    ["## at the end", "a = C##", "C#"],
    ["## at the start is a comment", "## a = 1", {}],
    ["### is two", "a = x###y", "x##y"],
    ["#### ends the value", "a = x####y", "x##"],
    ["a continued line loses the space before the backslash only", "a = one \t\\\n  two\\\nthree", "one  twothree"],
    ["a comment is continued too", "# note \\\na = 1", {}],
    ["a space after a backslash ends the line", "a = x\\ \nb = y", { a: "x\\", b: "y" }],
    ["a continuation onto an empty line", "a = x\\\n\nb = y", { a: "x", b: "y" }],
  ]);
});

describe("variables", () => {
  reads([
    ["in a value", "$v = 3\na = <$v$v>", "<33>"],
    ["in a name", "$k = size\nbox:$k = 1", { "box:size": "1" }],
    ["a name needs no boundary", "$c = ff0000\na = rgba($cee)", "rgba(ff0000ee)"],
    ["the longest name wins", "$m = short\n$mod = long\na = $mod $mo", "long shorto"],
    ["an unknown one stays", "a = $nothing $", "$nothing $"],
    ["a redefinition applies to later lines", "$v = 1\na = $v\n$v = 2\nb = $v", { a: "1", b: "2" }],
    ["a definition may use its own old value", "$v = x\n$v = $v y\na = $v", "x y"],
    ["a definition uses the current values", "$v = 1\n$w = $v\n$v = 2\na = $w", "1"],
    ["a name that is defined later is found on use", "$w = $v\n$v = 2\na = $w", "2"],
    ["a variable outlives its category", "box {\n$v = 1\n}\na = $v", "1"],
    ["a # in a variable does not start a comment", "$v = ##abc\na = $v", "#abc"],
    ["replacement patterns are text", "$v = $& $1\na = $v", "$& $1"],
    ["the names of Object's members", "$__proto__ = 1\na = $__proto__ $constructor", "1 $constructor"],
    ["the environment", "a = $CITY/$EMPTY/", "Oslo//"],
    ["the config overrides the environment", "$CITY = Lima\na = $CITY", "Lima"],
  ]);

  test("only the config's own are listed", () => {
    const config = fresh().parse("$here = $CITY");
    expect(config.variables()).toEqual({ here: "Oslo" });
    expect([config.getVariable("here"), config.getVariable("CITY")]).toEqual(["Oslo", undefined]);
  });

  test("a second parse reads on top of the first", () => {
    expect(valuesOf(fresh().parse("$v = 1\na = 1").parse("b = $v"))).toEqual({ a: "1", b: "1" });
  });
});

describe("arithmetic", () => {
  reads([
    ["the four operators", "a = {{7 + 2}} {{7 - 9}} {{7 * 2}} {{7 / 2}}", "9 -2 14 3.5"],
    ["variables, with or without $", "$v = 6\na = {{v * $v}}", "36"],
    ["the environment", "a = {{WIDTH / 4}}", "3"],
    ["in a definition", "$v = {{ 1 + 1 }}\n$v = {{v * 5}}\na = $v", "10"],
    ["in 32-bit floats", "a = {{1 / 3}} {{0.1 + 0.2}} {{16777216 + 1}}", "0.33333334 0.3 16777216"],
    ["an operand's unit is dropped", "a = {{4px + 1}}px", "5px"],
    ["only the first operation counts", "a = {{1 + 2 + 4}}", "3"],
    ["division by zero", "a = {{1 / 0}} {{-1 / 0}}", "inf -inf"],
    ["no closing braces", "a = {{1 + 2", "{{1 + 2"],
    ["an escape before both braces", "a = \\{{1 + 2}}", "{{1 + 2}}"],
    ["an escape between the braces", "a = {\\{1 + 2}}", "{{1 + 2}}"],
    ["every brace escaped", "a = \\{\\{1 + 2\\}\\}", "{{1 + 2}}"],
    ["an escaped backslash", "a = \\\\{{1 + 2}}", "\\3"],
    ["one escaped and one not", "a = \\{{1 + 2}} {{1 + 2}}", "{{1 + 2}} 3"],
    ["an escape lasts through a variable", "$v = \\{{1 + 2}}\na = $v", "{{1 + 2}}"],
    ["other backslashes stay", "a = \\d \\\\d", "\\d \\d"],
  ]);
});

describe("categories", () => {
  reads([
    ["nested", "x {\ny {\na = 1\n}\nb = 2\n}\nc = 3", { "x:y:a": "1", "x:b": "2", c: "3" }],
    ["inline", "x:y:a = 1", { "x:y:a": "1" }],
    ["both at once", "x:y{\nz:a.b = 1\n}", { "x:y:z:a.b": "1" }],
    ["opened twice", "x {\na = 1\n}\nx {\nb = 2\n}", { "x:a": "1", "x:b": "2" }],
    ["with comments", "x { # in\na = 1\n} # out", { "x:a": "1" }],
    ["a brace in a value does not open a category", "a = {\nb = }", { a: "{", b: "}" }],
    ["a one-line block is an assignment", "x { a = 1 }", { "x { a": "1 }" }],
  ]);
});

describe("special categories", () => {
  const special = () =>
    fresh()
      .registerSpecialCategory("pet", { kind: "keyed", key: "name" })
      .registerSpecialCategory("label", { kind: "anonymous" })
      .registerSpecialCategory("addon", { kind: "static" })
      .registerSpecialCategory("addon:clock", { kind: "static" });
  const instances = (config, name) =>
    Object.fromEntries(
      config.specialCategoryKeys(name).map((key) => [key, valuesOf(config.getSpecialCategory(name, key))]),
    );
  const rex = { name: "rex", legs: "4" };

  test.each([
    ["keyed by a value", "pet", "pet {\nname = rex\nlegs = 4\n}\npet {\nname = jo\n}", { rex, jo: { name: "jo" } }],
    ["keyed in brackets", "pet", "pet[rex] {\nlegs = 4\n}", { rex }],
    ["keyed inline", "pet", "pet[rex]:legs = 4", { rex }],
    ["the same key twice", "pet", "pet {\nname = rex\nlegs = 3\n}\npet {\nname = rex\nlegs = 4\n}", { rex }],
    ["an empty key", "pet", "pet {\nname =\nlegs = 0\n}", { "": { name: "", legs: "0" } }],
    ["a key with colons", "pet", "pet[a:b]:legs = 2", { "a:b": { name: "a:b", legs: "2" } }],
    ["anonymous", "label", "label {\nx = 1\ny = 2\n}\nlabel {\nx = 3\n}", { 1: { x: "1", y: "2" }, 2: { x: "3" } }],
    [
      "an inner category does not end the instance",
      "label",
      "label {\nin {\nx = 1\n}\ny = 2\n}",
      { 1: { "in:x": "1", y: "2" } },
    ],
    ["static", "addon", "addon {\nx = 1\n}\naddon:y = 2", { "": { x: "1", y: "2" } }],
    ["the longest name wins", "addon:clock", "addon {\nclock {\nx = 1\n}\n}", { "": { x: "1" } }],
    ["a longer word is another category", "pet", "petrol {\nname = x\n}", {}],
  ])("%s", (_, name, text, expected) => {
    expect(instances(special().parse(text), name)).toEqual(expected);
  });

  test("the getters find their values", () => {
    const config = special().parse("pet[rex]:legs = 4\naddon:on = yes");
    expect([config.getInt("pet[rex]:legs"), config.getBool("addon:on")]).toEqual([4, true]);
    expect([config.get("pet[jo]:legs"), config.getSpecialCategory("none")]).toEqual([undefined, undefined]);
  });

  test("a value that is set can be read back", () => {
    const config = special().parse("pet[rex]:legs = 4");
    config.set("pet[rex]:legs", 3);
    config.set("addon:on", true);
    expect([config.getInt("pet[rex]:legs"), config.getBool("addon:on")]).toEqual([3, true]);
  });

  test("the key comes first", () => {
    expect(() => special().parse("pet {\nname = rex\n}\npet {\nlegs = 4\n}")).toThrow(/:5: .* must be its name/);
  });

  test("a category's own keyword is called inside one", () => {
    const config = special().registerCategoryHandler("addon:clock", "hand");
    config.parse("addon {\nclock {\nhand = hour\nhand = minute\n}\n}");
    expect(config.getHandlerCalls("addon:clock:hand")).toEqual(["hour", "minute"]);
  });
});

describe("keywords", () => {
  test("a handler gets each call with its flags and place", () => {
    const calls = [];
    const config = fresh({ baseDir: "/base" }).registerHandler("key", (call) => calls.push(call), { flags: true });
    config.parse("key = $CITY\n\nkeyxy = b\nkeys:size = 1");
    expect(calls).toEqual([
      { keyword: "key", flags: "", value: "Oslo", file: "/base/<text>", line: 1 },
      { keyword: "keyxy", flags: "xy", value: "b", file: "/base/<text>", line: 3 },
    ]);
    expect([config.getHandlerCalls("key"), config.getHandlerCalls("keyxy")]).toEqual([["Oslo", "b"], ["b"]]);
    expect(valuesOf(config)).toEqual({ "keys:size": "1" });
  });

  test.each([
    ["everywhere", (config) => config.registerHandler("run"), "run", ["1", "2", "3"]],
    ["at the top level", (config) => config.registerCategoryHandler("", "run"), "run", ["1"]],
    ["in one category", (config) => config.registerCategoryHandler("x", "run"), "x:run", ["2"]],
    ["in a nested one", (config) => config.registerCategoryHandler("x:y", "run"), "x:y:run", ["3"]],
  ])("a keyword %s", (_, register, name, values) => {
    const config = register(fresh()).parse("run = 1\nx {\nrun = 2\ny {\nrun = 3\n}\n}\nrunner = 4");
    expect(config.getHandlerCalls(name)).toEqual(values);
  });

  test("a line with two handlers reaches both and is listed once", () => {
    const seen = [];
    const config = new Hyprland({ env }).registerHandler("exec", ({ value }) => seen.push(value)).parse("exec = foot");
    expect([seen, config.getHandlerCalls("exec")]).toEqual([["foot"], ["foot"]]);
  });

  test("a handler rejects a line by throwing", () => {
    const config = fresh().registerHandler("run", () => {
      throw new Error("Not today.");
    });
    expect(() => config.parse("\nrun = 1")).toThrow(":2: Not today.");
  });
});

describe("directives", () => {
  const when = (condition) => `# hyprlang if ${condition}\na = in\n# hyprlang endif\nb = after`;
  const [taken, passed] = [{ a: "in", b: "after" }, { b: "after" }];
  reads([
    ["if, on the environment", when("CITY"), taken],
    ["if, on an empty variable", when("EMPTY"), passed],
    ["if, on an unknown variable", when("nothing"), passed],
    ["if not", when("!nothing"), taken],
    ["if not, on one that is set", when("!CITY"), passed],
    ["0 is true", `$v = 0\n${when("v")}`, taken],
    ["the environment comes first", `$EMPTY = 1\n${when("EMPTY")}`, passed],
    ["nested", `# hyprlang if CITY\n${when("nothing")}\n# hyprlang endif`, passed],
    ["only the innermost if counts", `# hyprlang if nothing\n${when("CITY")}\n# hyprlang endif`, "in"],
    ["skipped lines are not read", "#hyprlang if nothing\n$v = 1\n}\n#hyprlang endif\na = $v", "$v"],
    ["after a value it is a comment", "a = 1 # hyprlang if nothing\na = 2", "2"],
  ]);

  test.each(["true", "yes", "enable", ""])("noerror %p hides mistakes until it is turned off", (word) => {
    const config = lenient(`# hyprlang noerror ${word}\nwrong\na = 1\n# hyprlang noerror false\nwrong`);
    expect([config.get("a"), config.errors.map(({ line }) => line)]).toEqual(["1", [5]]);
  });
});

describe("source", () => {
  function load(files, prepare = (_) => {}) {
    const box = new Sandbox(files);
    prepare(box);
    const config = fresh({ env: { HOME: box.home }, throwErrors: false }).registerHandler("saw");
    config.parseFile(box.path("main.conf"));
    const errors = config.errors.map(
      ({ file, line, message }) => `${file.slice(box.root.length + 1)}:${line} ${message}`,
    );
    return { saw: config.getHandlerCalls("saw").join(" "), errors };
  }
  const parts = { "d/b.conf": "saw = b", "d/a.conf": "saw = a", "d/.h.conf": "saw = h", "d/e.conf/f.conf": "saw = f" };

  test.each([
    ["in place", "saw = 1\nsource = d/a.conf\nsaw = 2", {}, "1 a 2"],
    ["from the file that names it", "source = d/x", { "d/x": "source = ./a.conf\nsource = ../d/b.conf" }, "a b"],
    ["from home", "source = ~/x\nsource = $HOME/x", { "~/x": "saw = x" }, "x x"],
    ["variables go both ways", "$v = 1\nsource = xy\nsaw = $w", { xy: "$w = $v$v" }, "11"],
    ["* is sorted, without hidden files and folders", "source = d/*.conf", {}, "a b"],
    ["? and []", "source = d/[b-z].conf\nsource = d/?.conf\nsource = d/[!b].conf", {}, "b a b a"],
    ["a pattern for folders", "source = */*/f.conf", {}, "f"],
    ["a pattern for hidden files", "source = d/.*.conf", {}, "h"],
    ["braces are text", "source = {a,b}*", { "{a,b}.conf": "saw = x", "a.conf": "saw = y" }, "x"],
    [
      "the current folder's name is not a pattern",
      "source = ?x?/m",
      { "[x]/m": "source = nn", "[x]/nn": "saw = n" },
      "n",
    ],
  ])("%s", (_, main, files, saw) => {
    expect(load({ ...parts, ...files, "main.conf": main })).toEqual({ saw, errors: [] });
  });

  test.each([
    ["a missing file", "source = gone.conf", {}, /^main.conf:1 No file matches/],
    ["a pattern with no match", "source = gone/*", {}, /^main.conf:1 No file matches/],
    ["no path", "source =", {}, /^main.conf:1 .*no file name/],
    ["a mistake inside", "source = xy", { xy: "\n\nwrong" }, /^xy:3 /],
    ["a category left open inside", "source = xy", { xy: "\nbox {" }, /^xy:2 .*never closed/],
    ["itself", "source = main.conf", {}, /^main.conf:1 .*cycle/],
    ["a longer cycle", "source = xy", { xy: "\nsource = main.conf" }, /^xy:2 .*cycle/],
    ["a cycle under noerror", "# hyprlang noerror true\nsource = main.conf", {}, /^main.conf:2 .*cycle/],
  ])("%s is reported, and reading continues", (_, main, files, error) => {
    expect(load({ ...files, "main.conf": `${main}\nsaw = end` })).toEqual({
      saw: "end",
      errors: [expect.stringMatching(error)],
    });
  });

  test("a cycle through a link", () => {
    const { errors } = load({ "main.conf": "source = link" }, (box) => symlinkSync("main.conf", box.path("link")));
    expect(errors).toEqual([expect.stringContaining("cycle")]);
  });

  test("a pattern that matches its own file still reads the others", () => {
    expect(load({ "main.conf": "source = *.conf", "a.conf": "saw = a", "z.conf": "saw = z" })).toEqual({
      saw: "a z",
      errors: [expect.stringMatching(/^main.conf:1 .*cycle/)],
    });
  });

  test("text starts from baseDir", () => {
    const { root } = new Sandbox({ "x.conf": "a = 1" });
    expect(fresh({ baseDir: root }).parse("source = x.conf").get("a")).toBe("1");
  });
});

describe("typed getters", () => {
  const get = (getter, text) => fresh().parse(`a = ${text}`)[getter]("a");
  const [red, blue] = [
    { r: 255, g: 0, b: 0, a: 255 },
    { r: 0, g: 0, b: 255, a: 128 },
  ];

  test.each([
    ["getString", "12 px", "12 px"],
    ["getInt", "-42", -42],
    ["getInt", "0xFf", 255],
    ["getInt", "yes, of course", 1],
    ["getInt", "off", 0],
    ["getInt", "rgb(102030)", 0xff102030],
    ["getInt", "rgba(10203040)", 0x40102030],
    ["getInt", "rgb(1, 2, 3)", 0xff010203],
    ["getInt", "rgba(1, 2, 3, 0.5)", 0x80010203],
    ["getFloat", "-.25", -0.25],
    ["getFloat", "1e2", 100],
    ["getFloat", "1.5em", 1.5],
    ["getBool", "on", true],
    ["getBool", "2", true],
    ["getBool", "no", false],
    ["getVec2", "3 -0.5", { x: 3, y: -0.5 }],
    ["getColor", "rgb(ff0000)", red],
    ["getColor", "0x800000ff", blue],
    ["getColor", "rgba(0, 0, 255, 0.5)", blue],
    ["getColor", "##f00", red],
    ["getColor", "##0000ff80", blue],
    ["getGradient", "rgb(ff0000)", { colors: [red], angle: 0 }],
    ["getGradient", "rgb(ff0000) 0x800000ff 30deg", { colors: [red, blue], angle: 30 }],
    ["getGaps", "1", { top: 1, right: 1, bottom: 1, left: 1 }],
    ["getGaps", "1, 2", { top: 1, right: 2, bottom: 1, left: 2 }],
    ["getGaps", "1,2,3", { top: 1, right: 2, bottom: 3, left: 2 }],
    ["getGaps", "1, 2, 3, 4", { top: 1, right: 2, bottom: 3, left: 4 }],
  ])("%s of %p", (getter, text, value) => {
    expect(get(getter, text)).toEqual(value);
  });

  const wrong = {
    getInt: ["", "1.5", "3px", "0x", "0xfg", "TRUE", "99999999999999999999", "rgb(fff)", "rgba(1, 2, 3)"],
    getFloat: ["", "wide", "1e99"],
    getBool: ["maybe"],
    getVec2: ["1", "1 2 3", "1  2", "1,2", "x y"],
    getColor: ["red", "true", "rgb(gg0000)", "rgba(ff0000)"],
    getGradient: ["", "45deg", "rgb(ff0000) teal"],
    getGaps: ["", "1, wide"],
  };
  test.each(Object.entries(wrong).flatMap(([getter, texts]) => texts.map((text) => [getter, text])))(
    "%s refuses %p",
    (getter, text) => expect(() => get(getter, text)).toThrow(`a is "${text}", which is not `),
  );

  test.each(["getString", ...Object.keys(wrong)])("%s of a missing value", (getter) => {
    expect(() => fresh()[getter]("a")).toThrow("a is not set.");
  });
});

describe("mistakes", () => {
  test.each([
    ["words", "a = 1\njust words", 2, "not valid hyprlang"],
    ["no name", "= 1", 1, "no name"],
    ["a stray }", "\n\n}", 3, "no matching {"],
    ["two braces on a line", "x {}", 1, "not valid hyprlang"],
    ["an open category", "\nx {\ny {\n}", 2, "never closed"],
    ["a stray endif", "# hyprlang endif", 1, "no matching if"],
    ["a last backslash", "a = 1\nb = 2\\\n", 2, "backslash"],
    ["after a continued line", "a = 1\\\n2\\\n3\nwrong", 4, "not valid hyprlang"],
    ["in a continued line", "\na = \\\n{{1 % 2}}", 2, "not valid arithmetic"],
    ["arithmetic without spaces", "a = {{1+2}}", 1, "not valid arithmetic"],
    ["an operand that is not a number", "a = {{CITY + 1}}", 1, "not a number"],
    ["a variable that holds itself", "$v = $v\na = $v", 2, "endlessly"],
    ["a variable that doubles itself", "$v = $v$v\na = $v", 2, "limit"],
    ["endless nesting", "x {\n".repeat(100), 33, "limit"],
  ])("%s", (_, text, line, message) => {
    expect(lenient(text).errors).toMatchObject([{ line, message: expect.stringContaining(message) }]);
  });

  test("all are thrown together, and the good lines are kept", () => {
    const config = fresh({ baseDir: "/base" });
    expect(() => config.parse("wrong\na = 1\n}")).toThrow(/^\/base\/<text>:1: .*\n\/base\/<text>:3: /);
    expect(config.get("a")).toBe("1");
    expect(() => config.parse("b = 2")).not.toThrow();
    expect(() => config.parse("}")).toThrow(ParseError);
  });

  test("a file that cannot be read follows throwErrors", () => {
    const file = new Sandbox().path("gone.conf");
    expect(() => fresh().parseFile(file)).toThrow(ParseError);
    expect(fresh({ throwErrors: false }).parseFile(file).errors).toMatchObject([{ file, line: 0 }]);
  });

  test("the size limit is for each parse, however many there are", () => {
    const config = fresh();
    for (let round = 0; round < 12; round++) config.parse(`a = ${"x".repeat(500_000)}\nb = ${round}`);
    expect(() => config.parse("x {\n".repeat(100))).toThrow("limit");
    expect(config.parse("b = last").get("b")).toBe("last");
  });
});

describe("Hyprland", () => {
  const hyprland = (text) => new Hyprland({ env }).parse(text);

  test("an option that is not set has its default", () => {
    const config = hyprland("decoration:rounding = 7");
    expect([config.getInt("decoration:rounding"), config.getInt("general:border_size")]).toEqual([7, 1]);
  });

  test("no option is mistaken for a keyword", () => {
    const names = [...BUILT_IN_OPTIONS.keys()];
    const config = hyprland(names.map((name) => `${name.replace(/:(?=[^:]*$)/, " {\n")} = set\n}`).join("\n"));
    expect(config.keys()).toEqual(names);
  });

  test("keywords and special categories", () => {
    const config = hyprland(`bind = , a, exit
      bindel = , b, exit
      animations {
        bezier = soft, 0, 0, 1, 1
      }
      windowrule = float on, match:class x
      windowrule {
        name = pinned
        workspace = 2
      }
      monitorv2[DP-1]:scale = 2
      # hyprlang if HYPRLAND_V_0_53
      exec-once = bar
      # hyprlang endif`);
    expect(config.getHandlerCalls("bind")).toEqual([", a, exit", ", b, exit"]);
    expect(config.getHandlerCalls("animations:bezier")).toEqual(["soft, 0, 0, 1, 1"]);
    expect(config.getHandlerCalls("windowrule")).toEqual(["float on, match:class x"]);
    expect(config.getHandlerCalls("exec-once")).toEqual(["bar"]);
    expect([config.getInt("windowrule[pinned]:workspace"), config.getInt("monitorv2[DP-1]:scale")]).toEqual([2, 2]);
  });
});

test("after an empty line, a second backslash continues the line too, as in hyprlang", () => {
  expect(logicalLines("a = 1 \\\\\n\nb\nc").map(({ text }) => text)).toEqual(["a = 1b", "c"]);
});
