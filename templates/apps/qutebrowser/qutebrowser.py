# Written by hypricer, and rewritten as the palette changes.
background = "{{ palette.background }}"
surface = "{{ palette.surface }}"
overlay = "{{ palette.overlay }}"
border = "{{ palette.border }}"
text = "{{ palette.text }}"
muted = "{{ palette.muted }}"
accent = "{{ palette.accent }}"
on_accent = "{{ palette.on_accent }}"
link = "{{ palette.accent_text }}"
success = "{{ palette.success }}"
warning = "{{ palette.warning }}"
error = "{{ palette.error }}"
private = "{{ palette.magenta }}"

# The text and the background of each part.
PAIRS = {
    "completion.category": (link, surface),
    "completion.item.selected": (on_accent, accent),
    "contextmenu.menu": (text, surface),
    "contextmenu.selected": (on_accent, accent),
    "contextmenu.disabled": (muted, surface),
    "downloads.start": (on_accent, accent),
    "downloads.stop": (background, success),
    "downloads.error": (background, error),
    "hints": (on_accent, accent),
    "keyhint": (text, surface),
    "messages.info": (text, surface),
    "messages.warning": (background, warning),
    "messages.error": (background, error),
    "prompts": (text, surface),
    "prompts.selected": (on_accent, accent),
    "statusbar.normal": (text, background),
    "statusbar.insert": (success, surface),
    "statusbar.passthrough": (link, surface),
    "statusbar.caret": (warning, surface),
    "statusbar.caret.selection": (warning, surface),
    "statusbar.command": (text, background),
    "statusbar.private": (private, background),
    "statusbar.command.private": (private, background),
    "tooltip": (text, overlay),
}
for row in "odd", "even":
    for tabs in "tabs", "tabs.pinned":
        PAIRS[f"{tabs}.{row}"] = (muted, background)
        PAIRS[f"{tabs}.selected.{row}"] = (on_accent, accent)

COLORS = {
    "completion.fg": [text, muted, muted],
    "completion.odd.bg": background,
    "completion.even.bg": background,
    "completion.match.fg": link,
    "completion.category.border.top": surface,
    "completion.category.border.bottom": surface,
    "completion.item.selected.border.top": accent,
    "completion.item.selected.border.bottom": accent,
    "completion.item.selected.match.fg": on_accent,
    "completion.scrollbar.fg": border,
    "completion.scrollbar.bg": background,
    "downloads.bar.bg": background,
    "downloads.system.fg": "none",
    "downloads.system.bg": "none",
    "hints.match.fg": "rgba({{ palette.on_accent.rgb }}, 0.5)",
    "keyhint.suffix.fg": link,
    "messages.info.border": surface,
    "messages.warning.border": warning,
    "messages.error.border": error,
    "prompts.border": "1px solid " + border,
    "statusbar.progress.bg": accent,
    "statusbar.url.fg": text,
    "statusbar.url.hover.fg": link,
    "statusbar.url.success.http.fg": muted,
    "statusbar.url.success.https.fg": success,
    "statusbar.url.warn.fg": warning,
    "statusbar.url.error.fg": error,
    "tabs.bar.bg": background,
    "tabs.indicator.start": muted,
    "tabs.indicator.stop": accent,
    "tabs.indicator.error": error,
}
for part, pair in PAIRS.items():
    COLORS[part + ".fg"], COLORS[part + ".bg"] = pair

SETTINGS = {"colors." + name: value for name, value in COLORS.items()}
SETTINGS["hints.border"] = "1px solid " + background


def follow():
    """Applies this file again when it changes, except for the settings that you have changed since."""
    import os
    import runpy
    from qutebrowser.qt.core import QCoreApplication, QFileSystemWatcher

    def update():
        if not os.path.exists(__file__):
            return
        # The file is replaced, which ends the watch on it.
        watcher.addPath(os.path.realpath(__file__))
        for name, value in runpy.run_path(__file__).get("SETTINGS", {}).items():
            if value != SETTINGS.get(name) and config.get(name) == SETTINGS.get(name):
                config.set(name, value)
                SETTINGS[name] = value

    watcher = QFileSystemWatcher([os.path.realpath(__file__)])
    watcher.fileChanged.connect(update)
    # This also ends the watcher of an earlier :config-source.
    app = QCoreApplication.instance()
    for earlier in app.findChildren(QFileSystemWatcher, "hypricer"):
        earlier.deleteLater()
    watcher.setObjectName("hypricer")
    watcher.setParent(app)


if "config" in globals():
    from qutebrowser.qt.core import QTimer

    for name, value in SETTINGS.items():
        config.set(name, value)
    # At the start, qutebrowser reads its config before Qt is ready.
    QTimer.singleShot(0, follow)
