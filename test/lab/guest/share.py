# Shares the screen as the portal does: it always has one request for a frame open, which Hyprland answers on damage.

import os
import socket
import struct

wayland = socket.socket(socket.AF_UNIX)
wayland.connect(os.path.join(os.environ["XDG_RUNTIME_DIR"], os.environ["WAYLAND_DISPLAY"]))
events = wayland.makefile("rb")
REGISTRY, SYNC, SHM, OUTPUT, MANAGER, frame = range(2, 8)


def send(target, opcode, *words, data=b"", fds=()):
    body = struct.pack(f"{len(words)}I", *words) + data
    socket.send_fds(wayland, [struct.pack("IHH", target, opcode, 8 + len(body)) + body], fds)


def receive():
    target, opcode, size = struct.unpack("IHH", events.read(8))
    return target, opcode, events.read(size - 8)


def wait_for(*wanted):
    while (event := receive())[:2] != wanted:
        pass
    return event[2]


send(1, 1, REGISTRY)
send(1, 0, SYNC)
announced = {}
while (event := receive())[0] != SYNC:
    announced[event[2][8:-4].rstrip(b"\0")] = event[2][:-4]
for new, name in [(SHM, b"wl_shm"), (OUTPUT, b"wl_output"), (MANAGER, b"zwlr_screencopy_manager_v1")]:
    send(REGISTRY, 0, data=announced[name] + struct.pack("II", 2 if new == MANAGER else 1, new))

send(MANAGER, 0, frame, 0, OUTPUT)
pixel_format, width, height, stride = struct.unpack("4I", wait_for(frame, 0))
memory = os.memfd_create("frame")
os.ftruncate(memory, stride * height)
POOL, BUFFER = frame + 1, frame + 2
send(SHM, 0, POOL, stride * height, fds=[memory])
send(POOL, 0, BUFFER, 0, width, height, stride, pixel_format)
while True:
    send(frame, 2, BUFFER)  # copy_with_damage
    wait_for(frame, 2)  # ready
    send(frame, 1)  # destroy
    wait_for(1, 1)  # Its id is free again.
    send(MANAGER, 0, frame, 0, OUTPUT)
    wait_for(frame, 0)
