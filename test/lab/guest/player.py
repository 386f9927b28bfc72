# A fake MPRIS music player. For each path written to the given pipe, it plays a song with that cover.
import sys, threading
from gi.repository import Gio, GLib

PATH, FACE = "/org/mpris/MediaPlayer2", "org.mpris.MediaPlayer2.Player"
XML = f"""<node><interface name="{FACE}">
  <property name="PlaybackStatus" type="s" access="read"/><property name="Metadata" type="a{{sv}}" access="read"/>
</interface></node>"""
state = {"PlaybackStatus": GLib.Variant("s", "Stopped"), "Metadata": GLib.Variant("a{sv}", {})}
bus = Gio.bus_get_sync(Gio.BusType.SESSION)
bus.register_object(PATH, Gio.DBusNodeInfo.new_for_xml(XML).interfaces[0], None, lambda *args: state[args[-1]], None)
Gio.bus_own_name_on_connection(bus, "org.mpris.MediaPlayer2.lab", 0, None, None)


def play():
    while cover := open(sys.argv[1]).read().strip():
        state["PlaybackStatus"] = GLib.Variant("s", "Playing")
        state["Metadata"] = GLib.Variant("a{sv}", {"mpris:artUrl": GLib.Variant("s", GLib.filename_to_uri(cover))})
        changed = GLib.Variant("(sa{sv}as)", (FACE, state, []))
        bus.emit_signal(None, PATH, "org.freedesktop.DBus.Properties", "PropertiesChanged", changed)
    loop.quit()


loop = GLib.MainLoop()
threading.Thread(target=play, daemon=True).start()
loop.run()
