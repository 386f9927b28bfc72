"""Asks each app's own parser whether its config in $HOME is valid, and whether it reads our file in the given folder."""

import ctypes, json, os, subprocess, sys

live, config = sys.argv[1], os.path.expanduser("~/.config")


def said(*command):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    return done.stdout


def marked(file, mark, work):
    """Returns the result of `work` while our file, if it exists, contains the mark."""
    path = os.path.join(live, file)
    if not os.path.exists(path):
        return work()
    old = open(path).read()
    open(path, "w").write(mark)
    try:
        return work()
    finally:
        open(path, "w").write(old)


def by_mistake(file, mistake, complaint, *command):
    parses = complaint not in said(*command)
    return parses, parses and complaint in marked(file, mistake, lambda: said(*command))


def hyprland(end, mistake):
    command = ["Hyprland", "--i-am-really-stupid", "--verify-config", "-c", f"{config}/hypr/hyprland.{end}"]
    parses = "config ok" in said(*command)
    return parses, parses and "marked" in marked(f"active_session.{end}", mistake, lambda: said(*command))


def sheet(version, file, path):
    if not os.path.exists(f"{config}/{path}"):
        return True, False
    text = marked(file, "#marked { padding: 1px; }", lambda: said(sys.executable, __file__, version, f"{config}/{path}"))
    return "Theme pars" not in text, "#marked" in text


def kitty():
    code = "from kitty.config import load_config as l; print(l(%r).scrollback_lines)" % f"{config}/kitty/kitty.conf"
    return True, "4321" in marked("apps/kitty.conf", "scrollback_lines 4321", lambda: said("kitty", "+runpy", code))


def rofi():
    path = f"{config}/rofi/config.rasi"
    if not os.path.exists(path):
        return True, False
    return by_mistake("apps/rofi.rasi", "* { a: ; }", "Error while parsing", "rofi", "-rasi-validate", path)


if live in ("3.so.0", "4.so.1"):
    gtk = ctypes.CDLL(f"libgtk-{live}")
    gtk.gtk_css_provider_new.restype, gtk.gtk_css_provider_to_string.restype = ctypes.c_void_p, ctypes.c_char_p
    provider = ctypes.c_void_p(gtk.gtk_css_provider_new())
    gtk.gtk_css_provider_load_from_path(provider, os.fsencode(sys.argv[2]), None)
    sys.exit(print(gtk.gtk_css_provider_to_string(provider).decode()))

JUDGES = {
    "lua": lambda: hyprland("lua", 'error("marked")'),
    "hyprlang": lambda: hyprland("conf", "general:marked = 1"),
    "foot": lambda: by_mistake("apps/foot.ini", "wrong=1", "foot.ini:", "foot", "--check-config"),
    "fuzzel": lambda: by_mistake("apps/fuzzel.ini", "wrong=1", "fuzzel.ini:", "fuzzel", "--check-config"),
    "mako": lambda: by_mistake("apps/mako.conf", "wrong=1", "Failed to parse", "mako"),
    "waybar": lambda: sheet("3.so.0", "apps/waybar.css", "waybar/style.css"),
    "gtk4": lambda: sheet("4.so.1", f"{config}/gtk-4.0/hypricer/gtk4.css", "gtk-4.0/gtk.css"),
    "kitty": kitty,
    "rofi": rofi,
}
print(json.dumps({name: dict(zip(("parses", "themed"), JUDGES[name]())) for name in sys.argv[2:] if name in JUDGES}))
