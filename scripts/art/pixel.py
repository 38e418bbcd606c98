"""The pixel theme, at one picture pixel to one art pixel."""
import random

from PIL import Image, ImageColor

NIGHT, NAVY, BLUE, WHITE, YELLOW = "#141228", "#26234a", "#3d3a78", "#f4f4f8", "#ffd84a"
INK, LILAC = "#08071a", "#6663b0"

# o is the outline, h the highlight, s the shade and m the middle.
PLATE = ["..oooooooo..", ".ohhhhhhhho.", "ohhmmmmmmmso", *["ohmmmmmmmmso"] * 6]
PLATE += ["ohmmmmmmmsso", ".osssssssso.", "..oooooooo.."]
PANEL_CORNER = ["..ooooooo", ".oohhhhhh", "oohhooooo", "ohhoossss", "ohoosmmmm"]
PANEL_CORNER += ["ohosmmmmm"] * 4
CURSOR = ["mm...", "mmm..", "mmmm.", "mmmmm", "mmms.", "mms..", "ms..."]


def sprite(rows, **colours):
    image = Image.new("RGBA", (len(rows[0]), len(rows)))
    for y, row in enumerate(rows):
        for x, letter in enumerate(row):
            if letter != ".":
                image.putpixel((x, y), ImageColor.getrgb(colours[letter]))
    return image


def backdrop():
    dice = random.Random(4)
    image = Image.new("RGB", (64, 64), NIGHT)
    # One star to a cell at most, so that no clump gives the repeat away.
    for cell in dice.sample(range(16), 9):
        x, y = cell % 4 * 16 + dice.randrange(1, 15), cell // 4 * 16 + dice.randrange(1, 15)
        image.putpixel((x, y), ImageColor.getrgb(dice.choice([NAVY, NAVY, BLUE])))
    twinkle = sprite([".s.", "shs", ".s."], s=NAVY, h="#514e94")
    image.paste(twinkle, (x - 1, y - 1), twinkle)
    return image


def pictures():
    half = [row + row[::-1] for row in PANEL_CORNER]
    yield "button", sprite(PLATE, o=INK, h=LILAC, s=NAVY, m=BLUE), 8
    yield "button_focused", sprite(PLATE, o=INK, h="#fff6c0", s="#d08f28", m=YELLOW), 8
    yield "row", sprite(PLATE, o=INK, h="#34316a", s="#1d1a3a", m=NAVY), 8
    yield "row_focused", sprite(PLATE, o=WHITE, h=LILAC, s=NAVY, m=BLUE), 8
    yield "panel", sprite(half + half[::-1], o=INK, h=WHITE, s=LILAC, m=NIGHT), 8
    yield "cursor", sprite(CURSOR, m=YELLOW, s="#d08f28"), 4
    yield "backdrop", backdrop(), 4
