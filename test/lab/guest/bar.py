"""Has GTK apply style sheets to the widgets of waybar, wofi or wlogout. Reads a JSON file of {name: {app, marks,
sheets}}, where marks gives the classes to try on each module, and prints for each sheet every text's chain
of computed styles."""

import json, re, sys
import gi

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, GLib, Gtk

Gtk.Settings.get_default().props.gtk_enable_animations = False
BOXES = ("window", "mpris", "tray", "privacy", "keyboard-state")


def made(widget, parent, name=None, *classes):
    if name:
        widget.set_name(name)
    for each in classes:
        widget.get_style_context().add_class(each)
    if parent:
        parent.add(widget)
    widget.show()
    return widget


def module(side, name, classes):
    holder = made(Gtk.EventBox(), side)
    if name in ("workspaces", "taskbar"):
        stateful = made(Gtk.Button(relief=Gtk.ReliefStyle.NONE), made(Gtk.Box(), holder, name, "module"), None, *classes)
        return stateful, made(Gtk.Label(label="1"), made(Gtk.Box(), stateful))
    if name in BOXES:
        stateful = made(Gtk.Box(), holder, name, "module", *classes)
        return stateful, made(Gtk.Label(label="text"), stateful)
    label = made(Gtk.Label(label="text"), holder, name, "module", *classes)
    return label, label


def waybar(marks):
    window = Gtk.Window(name="waybar")
    bar = made(Gtk.Box(), window)
    found = {}
    for place in ("left", "center", "right"):
        side = made(Gtk.Box(), bar, None, f"modules-{place}")
        for name, classes in marks.items():
            for extra in [[], *[[each] for each in classes], ["hover"]]:
                stateful, label = module(side, name, extra)
                if extra == ["hover"]:
                    stateful.set_state_flags(Gtk.StateFlags.PRELIGHT, False)
                found[f"{place} #{name} {' '.join(extra)}"] = label
    return window, found


def wofi(_):
    window = Gtk.Window(name="window")
    outer = made(Gtk.Box(), window, "outer-box")
    found = {"#input": made(Gtk.SearchEntry(), outer, "input")}
    rows = made(Gtk.FlowBox(), made(Gtk.Box(), made(Gtk.ScrolledWindow(), outer, "scroll")), "inner-box")
    for name in ("unselected", "selected"):
        row = made(Gtk.FlowBoxChild(), rows, "entry")
        found[name] = made(Gtk.Label(label="text"), made(Gtk.Box(), row, name, "entry"), "text")
    rows.select_child(row)
    # wofi passes the state on to what the row contains.
    for widget in (row.get_child(), found["selected"]):
        widget.set_state_flags(Gtk.StateFlags.SELECTED, False)
    return window, found


def wlogout(marks):
    window = Gtk.Window()
    grid = made(Gtk.Grid(), made(Gtk.EventBox(), window))
    found = {}
    for name in marks:
        for state in ("NORMAL", "PRELIGHT", "FOCUSED"):
            button = made(Gtk.Button(label="text"), grid, name)
            button.set_state_flags(getattr(Gtk.StateFlags, state), False)
            found[f"#{name} {state}"] = button.get_child()
    return window, found


def style(widget):
    text = widget.get_style_context().to_string(Gtk.StyleContextPrintFlags.SHOW_STYLE)
    found = dict(re.findall(r"^\s+([\w-]+): (.*?);(?: /\*.*)?$", text, re.M))
    context = widget.get_style_context()
    for name in ("color", "background-color"):
        found[name] = context.get_property(name, context.get_state()).to_string()
    return found


def computed(job, path):
    provider = Gtk.CssProvider()
    try:
        provider.load_from_path(path)
    except GLib.Error as error:
        return {"error": error.message}
    Gtk.StyleContext.add_provider_for_screen(Gdk.Screen.get_default(), provider, Gtk.STYLE_PROVIDER_PRIORITY_USER)
    window, labels = {"waybar": waybar, "wofi": wofi, "wlogout": wlogout}[job["app"]](job["marks"])
    styles = {}
    chain = lambda widget: [*chain(widget.get_parent()), styles.get(widget) or styles.setdefault(widget, style(widget))] if widget else []
    found = {where: chain(label) for where, label in labels.items()}
    window.destroy()
    Gtk.StyleContext.remove_provider_for_screen(Gdk.Screen.get_default(), provider)
    return {"texts": found}


jobs = json.load(open(sys.argv[1]))
print(json.dumps({name: [computed(job, path) for path in job["sheets"]] for name, job in jobs.items()}))
