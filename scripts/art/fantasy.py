"""The fantasy theme. Ornament stays in the corner slices, because the others are stretched."""
import random

from PIL import Image, ImageFilter, ImageOps

from .canvas import Canvas, curve, mix, pairs

UMBER, LEATHER, GOLD = "#1b130d", "#3a281a", "#e0b45c"
SHADOW, BRONZE, SHINE = "#0d0906", "#94703a", "#ffe9a8"


def plate(canvas, fill, inset, cut):
    """The top left quarter of a plate with a cut corner."""
    far = canvas.width
    canvas.shape(fill, inset + cut, inset, far, inset, far, far, inset, far, inset, inset + cut)


def mirrored(canvas):
    image, half = canvas.finish(), canvas.width
    whole = Image.new("RGBA", (half * 2, half * 2))
    whole.paste(image, (0, 0))
    whole.paste(ImageOps.mirror(image), (half, 0))
    whole.paste(ImageOps.flip(whole.crop((0, 0, half * 2, half))), (0, half))
    return whole


def both_sides(numbers):
    """An ornament on the top edge, and its twin on the left edge."""
    return numbers, [number for x, y in pairs(numbers) for number in (y, x)]


def button(middle, metal, bright):
    c = Canvas(24, 24, scale=16)
    for inset, fill in [(0, SHADOW), (1, metal), (3, SHADOW), (4, mix(middle, metal, 0.35))]:
        plate(c, fill, inset, 6 - inset * 0.6)
    plate(c, middle, 5, 3)
    for scroll in both_sides(curve(6, 6, 9.5, 8, 13, 8, 14.3, 6.4, 12.8, 5.4)):
        c.line(metal, 1.2, *scroll)
    c.diamond(SHADOW, 5.5, 5.5, 5.5)
    c.diamond(metal, 5.5, 5.5, 4.3)
    c.diamond(bright, 5.5, 5.5, 2.3)
    return mirrored(c)


def row(middle, metal, stud):
    c = Canvas(24, 24, scale=16)
    plate(c, metal, 0, 4)
    plate(c, middle, 1, 3.4)
    for tip in both_sides([1, 3, 3, 1, 11, 1, 4, 2.6, 2.6, 4]):
        c.shape(metal, *tip)
    c.diamond(stud, 5.5, 5.5, 1.8)
    return mirrored(c)


def panel():
    c = Canvas(48, 48, scale=16)
    layers = [(2, SHADOW), (3, GOLD), (5, BRONZE), (6, SHADOW), (7, LEATHER), (10, BRONZE)]
    for inset, fill in layers + [(11, SHADOW), (12, UMBER)]:
        plate(c, fill, inset, 4)
    scrolls = both_sides(curve(9, 9, 16, 12.5, 23, 12.5, 28, 9, 27.5, 4, 23, 2.6, 20, 5.5, 23, 8))
    scrolls += both_sides(curve(11, 11, 15, 16, 19.5, 18, 22, 16.5))
    for fill, width in [(SHADOW, 4), (GOLD, 1.8)]:
        for scroll in scrolls:
            c.line(fill, width, *scroll)
    for scroll in scrolls:
        c.oval(SHINE, *scroll[-2:], 1.5)
    for radius, fill in [(9, SHADOW), (7.8, GOLD), (5.4, SHADOW), (4.4, "#a83a28")]:
        c.diamond(fill, 9, 9, radius)
    c.diamond("#f09a6a", 9, 9, 1.6)
    return mirrored(c)


def gem():
    c = Canvas(32, 32, scale=16)
    c.diamond(SHADOW, 16, 16, 16)
    for x, y, fill in [(-1, -1, SHINE), (1, -1, GOLD), (-1, 1, "#c4933f"), (1, 1, "#8a6228")]:
        c.shape(fill, 16, 16, 16 + 14 * x, 16, 16, 16 + 14 * y)
    c.diamond("#fff4cf", 16, 16, 7.5)
    c.diamond("#efc66e", 16, 16.4, 6.6)
    return c.finish()


def backdrop():
    dice = random.Random(1)
    tile = Image.frombytes("L", (128, 128), dice.randbytes(128 * 128))
    # Filtering the middle of nine copies leaves no seam.
    nine = Image.new("L", (384, 384))
    for index in range(9):
        nine.paste(tile, (index % 3 * 128, index // 3 * 128))
    grain = nine.filter(ImageFilter.GaussianBlur(1.2)).filter(ImageFilter.EMBOSS)
    grain = ImageOps.autocontrast(grain.crop((128, 128, 256, 256)), 1)
    return ImageOps.colorize(ImageOps.posterize(grain, 2), "#110c08", "#1a130d")


def pictures():
    yield "button", button(LEATHER, BRONZE, GOLD), 48
    yield "button_focused", button("#62291a", "#f2c868", "#fff6d8"), 48
    yield "row", row("#281c12", "#4d3920", "#6b512c"), 24
    yield "row_focused", row("#4a2417", GOLD, SHINE), 24
    yield "panel", panel(), 64
    yield "gem", gem(), 32
    yield "backdrop", backdrop(), 4
