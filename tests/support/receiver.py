"""A separate program that fills the screen and prints each button and key event that it receives."""

import json
import time

from Xlib import XK, X, display

BUTTONS = {1: "left", 2: "middle", 3: "right", 4: "up", 5: "down", 6: "scroll-left", 7: "scroll-right"}
KINDS = {X.ButtonPress: "press", X.ButtonRelease: "release", X.KeyPress: "key down", X.KeyRelease: "key up"}
KEYS = {value: name.removeprefix("XK_") for name, value in vars(XK).items() if name.startswith("XK_")}

connection = display.Display()
screen = connection.screen()
mask = X.ButtonPressMask | X.ButtonReleaseMask | X.KeyPressMask | X.KeyReleaseMask | X.ExposureMask
size = screen.width_in_pixels, screen.height_in_pixels
window = screen.root.create_window(0, 0, *size, 0, X.CopyFromParent, background_pixel=0xDDDDDD, event_mask=mask)
window.set_wm_name("receiver")
window.map()
while connection.next_event().type != X.Expose:
    pass
print(json.dumps({"kind": "ready"}), flush=True)
while True:
    event = connection.next_event()
    if event.type in KINDS:
        key = event.type in (X.KeyPress, X.KeyRelease)
        name = KEYS.get(connection.keycode_to_keysym(event.detail, 0)) if key else BUTTONS.get(event.detail)
        fields = {"kind": KINDS[event.type], "name": name, "x": event.root_x, "y": event.root_y}
        print(json.dumps(fields | {"at": time.monotonic()}), flush=True)
