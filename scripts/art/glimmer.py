"""The pictures of the game in `template`."""
import math
import random

from PIL import Image

from .canvas import CLEAR, Canvas, curve, mix, polar
from .emblems import facets
from .landscapes import land, pine

GLOW, FLAME, DARK = "#ffd866", "#fff6cf", "#0a1020"


def night():
    dice = random.Random(5)
    c = Canvas(1280, 720, "#27466b", scale=2)
    for band in range(14):
        c.box(mix("#0b1226", "#27466b", band / 14), 0, band * 40, 1280, band * 40 + 40)
    for _ in range(70):
        c.oval("#6f84ad", dice.randint(0, 1280), dice.randint(0, 430), dice.choice([1, 1, 1.5]))
    c.oval("#c9d6ee", 1130, 220, 54)
    for x, y, radius in [(1112, 206, 11), (1150, 238, 8), (1122, 248, 5)]:
        c.oval("#b2c1de", x, y, radius)
    for fill, top, count, height in [("#1b3352", 540, 26, 70), ("#12243c", 600, 14, 120), ("#0b1728", 675, 7, 210)]:
        ridge = [number for x in range(-80, 1441, 190) for number in (x, top + dice.randint(-26, 16))]
        land(c, fill, *curve(*ridge))
        for _ in range(count):
            pine(c, fill, dice.randint(0, 1280), top + 20, height * dice.uniform(0.7, 1.1))
    return c.finish()


def glowing(picture, strength):
    """Puts a halo behind a square picture."""
    half = picture.width / 2
    halo = Image.new("RGBA", picture.size)
    fade = lambda x, y: max(0, 1 - math.dist((x + 0.5, y + 0.5), (half, half)) / half) ** 2
    halo.putdata([(255, 216, 102, round(strength * fade(x, y))) for y in range(picture.height) for x in range(picture.width)])
    return Image.alpha_composite(halo, picture)


def lantern():
    c = Canvas(192, 192)
    c.oval("#d9a441", 96, 58, 12)
    c.oval(CLEAR, 96, 58, 8)
    c.shape("#d9a441", 86, 62, 106, 62, 120, 76, 72, 76)
    c.shape("#d9a441", 74, 76, 118, 76, 114, 128, 78, 128)
    c.shape(GLOW, 79, 80, 113, 80, 110, 123, 82, 123)
    c.shape(FLAME, *curve(96, 86, 104, 106, 101, 116, 96, 118, 91, 116, 88, 106, 96, 86))
    c.box("#b9822c", 72, 127, 120, 134)
    return glowing(c.finish(), 230)


def firefly():
    c = Canvas(64, 64)
    for side in (-1, 1):
        c.shape("#dfeaff", *curve(32, 26, 32 + side * 10, 18, 32 + side * 16, 23, 32 + side * 9, 29, 32, 28))
    c.oval(FLAME, 32, 35, 6.5, 8)
    c.oval("#8a6a30", 32, 25, 4)
    return glowing(c.finish(), 255)


def bat():
    c = Canvas(128, 64)
    for side in (-1, 1):
        wing = [(4, 24), (30, 6), (60, 18), (56, 42), (45, 33), (35, 47), (24, 37), (14, 50), (4, 44)]
        c.shape("#9a6fd0", *[number for x, y in wing for number in (64 + side * x, y)])
        c.shape("#b48ce6", 64 + side * 2, 20, 64 + side * 10, 8, 64 + side * 11, 26)
    c.oval("#b48ce6", 64, 35, 12, 18)
    for side in (-1, 1):
        c.oval(DARK, 64 + side * 5, 28, 2.5)
    return c.finish()


def heart():
    c = Canvas(48, 48, scale=8)
    for side in (-1, 1):
        c.oval("#ff6f7d", 24 + side * 10, 17, 11.5)
    c.shape("#ff6f7d", *polar(14, 17, 11.5, 228), 24, 16, *polar(34, 17, 11.5, 132), 24, 44)
    return c.finish()


def star():
    c = Canvas(64, 64, scale=8)
    facets(c, 32, 35, 32, 14, 5, GLOW, "#e5b23f")
    return c.finish()


def pictures():
    yield "night", night(), 32
    for sprite in (lantern, firefly):
        yield sprite.__name__, sprite(), 96
    for sprite in (bat, heart, star):
        yield sprite.__name__, sprite(), 16
