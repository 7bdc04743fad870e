"""What can be bound to what. A binding maps a trigger, or a gesture's name, to a command."""

import difflib
from collections.abc import Mapping

from emgmouse.errors import EmgMouseError

SHORT, DOUBLE, TRIPLE, LONG, ANY = "short squeeze", "double squeeze", "triple squeeze", "long squeeze", "any squeeze"

TRIGGERS = {
    SHORT: "Short squeeze",
    DOUBLE: "Double squeeze",
    TRIPLE: "Triple squeeze",
    LONG: "Long squeeze",
    ANY: "Any squeeze, at once (as a switch)",
}
"""The timing patterns and their titles. Any other name in a binding is a gesture's."""

DIRECTIONS = {"up": (0, 1), "down": (0, -1), "left": (-1, 0), "right": (1, 0)}

COMMANDS = {
    "nothing": "Nothing",
    "left click": "Left click",
    "right click": "Right click",
    "middle click": "Middle click",
    "double click": "Double click",
    "drag": "Drag or drop",
    "hold drag": "Drag while squeezing",
    **{f"scroll {way}": f"Scroll {way}" for way in DIRECTIONS},
    **{f"keep scrolling {way}": f"Keep scrolling {way}" for way in DIRECTIONS},
    "point": "Point",
    "nudge": "Nudge",
    "fine-tune": "Fine-tune",
    "move back": "Move back",
    "repeat": "Repeat",
    "menu": "Menu",
    "pause": "Pause",
    "settings": "Settings",
    "touch-up": "Touch-up",
}
"""The commands and their titles. There are also `key K` and `hold key K`, where K is such as `space` or `ctrl+c`."""

KEY_NAMES = (
    *"space enter tab esc backspace delete up down left right home end page_up page_down".split(),
    *"insert menu shift ctrl alt cmd caps_lock".split(),
    *(f"f{number}" for number in range(1, 21)),
)


def keys_of(command: str) -> list[str]:
    """The keys that a command presses, in order. Other commands have none."""
    if not command.startswith(("key ", "hold key ")):
        return []
    chord = command.partition("key ")[2]
    return [*chord[:-1].split("+")[:-1], "+"] if chord == "+" or chord.endswith("++") else chord.split("+")


def is_held(command: str) -> bool:
    """Whether a command lasts as long as the squeeze."""
    return command.startswith("hold ")


def title(command: str) -> str:
    return COMMANDS.get(command) or command[0].upper() + command[1:]


def commands_for(trigger: str) -> dict[str, str]:
    """The commands to offer for a trigger or gesture, with their titles and the keys that switch software expects."""
    keys = [f"{verb} {key}" for verb in ("key", "hold key") for key in ("space", "enter", "tab", "f7", "f8")]
    return {command: title(command) for command in (*COMMANDS, *keys) if not _fault(trigger, command)}


def check_bindings(bindings: Mapping[str, str]) -> None:
    """Raise EmgMouseError, naming the key, for the first binding that cannot work."""
    for trigger, command in bindings.items():
        if fault := _fault(trigger, command):
            raise EmgMouseError(f"{trigger!r} is bound to {command!r}, {fault}")


def _fault(trigger: str, command: str) -> str | None:
    keys = keys_of(command)
    if not keys and command not in COMMANDS:
        if close := difflib.get_close_matches(command.lower(), COMMANDS, 1):
            return f"which is not a command. Did you mean {close[0]!r}?"
        return f"which is not a command. Choose one of: {', '.join(COMMANDS)}, or a key such as 'key space'."
    for key in keys:
        if key not in KEY_NAMES and not (len(key) == 1 and key.isprintable()):
            return f"but {key!r} is not a key. Use one character or one of: {', '.join(KEY_NAMES)}."
    if command == "hold drag" and trigger != LONG:
        return f"which would turn slow clicks into drags. Bind it to {LONG!r}, or use 'drag'."
    if command == "pause" and trigger == ANY:
        return "which would leave no way to do anything else. Bind it to another trigger."
    if is_held(command) and trigger not in (LONG, ANY):
        return f"but that is known only once the squeeze is over. Bind it to {ANY!r} or {LONG!r}, or leave out 'hold'."
    return None
