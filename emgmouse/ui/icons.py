"""The state icons. Each differs in shape as well as colour, and has a rim that shows on light and dark."""

from PIL import Image, ImageDraw

from emgmouse.engine import State

_DRAWN_PX = 256


def state_icon(state: State, size_px: int = 64) -> Image.Image:
    image = Image.new("RGBA", (_DRAWN_PX, _DRAWN_PX))
    draw = ImageDraw.Draw(image)
    match state:
        case "active":
            draw.ellipse((8, 8, 248, 248), "#1b7f3b", "white", 10)
            trace = (44, 128, 84, 128, 108, 64, 146, 192, 170, 128, 212, 128)
            draw.line(trace, "white", 22, "curve")
        case "paused":
            draw.rounded_rectangle((16, 16, 240, 240), 28, "#4d5560", "white", 10)
            draw.rectangle((80, 68, 114, 188), "white")
            draw.rectangle((142, 68, 176, 188), "white")
        case "dragging":
            draw.polygon((128, 0, 256, 128, 128, 256, 0, 128), "#1558c0", "white", 10)
            draw.ellipse((86, 86, 170, 170), "white")
        case "no signal":
            draw.polygon((128, 6, 254, 240, 2, 240), "#c62828", "white", 10)
            draw.rectangle((113, 88, 143, 170), "white")
            draw.ellipse((111, 184, 145, 218), "white")
    return image.resize((size_px, size_px), Image.Resampling.LANCZOS)
