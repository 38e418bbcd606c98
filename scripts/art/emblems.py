"""The logo, icons and map of the `looks` example."""
import math
import random

from PIL import ImageFont

from .canvas import CLEAR, Canvas, curve, mix, pairs, polar

GOLD, PALE, DEEP = "#e8c460", "#fbeab0", "#b98f38"


def logo(font_path):
    c = Canvas(640, 220)
    c.oval(GOLD, 320, 50, 44)
    c.oval(CLEAR, 320, 50, 41)
    c.shape(GOLD, 308, 58, 310, 36, 306, 32, 306, 22, 312, 22, 312, 27, 317, 27, 317, 22,
            323, 22, 323, 27, 328, 27, 328, 22, 334, 22, 334, 32, 330, 36, 332, 58)
    c.arch(CLEAR, 320, 39, 50, 3)
    for y, reach in [(63, 30), (71, 25), (79, 15)]:
        wave = [(320 + x, y - 1.8 * math.cos(x / 3.2)) for x in range(-reach, reach + 1)]
        c.line(PALE, 2.6, *sum(wave, ()))
    for side in (-1, 1):
        c.shape(GOLD, 320 + side * 72, 58.5, 320 + side * 250, 60, 320 + side * 72, 61.5)
        c.diamond(GOLD, 320 + side * 62, 60, 5)
    font = ImageFont.truetype(str(font_path), 124 * c.scale, layout_engine=ImageFont.Layout.BASIC)
    for y, fill in [(200, "#10151d"), (196, GOLD)]:
        c.draw.text(c.scaled(320, y), "Riverward", fill, font, "ms")
    return c.finish()


def mail():
    c = Canvas(64, 64, scale=8)
    c.draw.rounded_rectangle(c.bounds(5, 12, 59, 52), 5 * c.scale, "white")
    c.line(CLEAR, 4, 3, 16, 32, 37, 61, 16)
    return c.finish()


def cog():
    c = Canvas(64, 64, scale=8)
    tooth = [(20, -16), (28, -9), (28, 9), (20, 16)]
    outline = [polar(32, 32, r, turn + by) for turn in range(0, 360, 45) for r, by in tooth]
    c.shape("white", *sum(outline, ()))
    c.oval(CLEAR, 32, 32, 9.5)
    return c.finish()


def arrow():
    c = Canvas(48, 48, scale=8)
    c.shape(GOLD, 7, 5, 44, 24, 7, 43, 16, 24)
    c.shape(DEEP, 16, 24, 44, 24, 7, 43)
    return c.finish()


def facets(c, x, y, outer, inner, count, light, dark):
    for turn in range(0, 360, 360 // count):
        for side, fill in [(-1, light), (1, dark)]:
            notch = polar(x, y, inner, turn + side * 180 / count)
            c.shape(fill, x, y, *polar(x, y, outer, turn), *notch)


def star():
    c = Canvas(48, 48, scale=8)
    facets(c, 24, 26, 24, 10.5, 5, GOLD, mix(GOLD, DEEP, 0.6))
    return c.finish()


def chart():
    land, ink, water, route = "#1a222c", "#323f4d", "#22394c", "#6e6340"
    dice = random.Random(3)
    c = Canvas(1280, 720, land, scale=2)
    for x, y, size in [(130, 130, 210), (1130, 590, 230), (740, 40, 150), (500, 720, 130)]:
        phases = [dice.uniform(0, 6) for _ in range(3)]
        for level in range(4):
            ring = []
            for turn in range(0, 361, 2):
                angle = math.radians(turn)
                wobble = sum(math.sin(angle * n + phase + level * 0.25) / n
                             for n, phase in zip((2, 3, 5), phases))
                ring += polar(x, y, size * (1 - level * 0.23) * (1 + wobble * 0.22), turn)
            # Terraces compress far better than outlines.
            c.shape(mix(land, ink, 0.2 * (level + 1)), *ring)
    river = curve(-30, 590, 130, 540, 270, 580, 400, 490, 470, 370, 620, 350, 760, 400,
                  880, 320, 960, 210, 1120, 190, 1310, 80)
    brook = curve(470, 370, 430, 280, 470, 190, 430, 90, 460, -10)
    c.line(water, 28, *river)
    c.line(water, 8, *brook)
    for x, y in [(190, 440), (770, 570), (1130, 300), (580, 250)]:
        for index in range(11):
            left = x + (index % 4 - 1.5) * 26 + index // 4 % 2 * 13 + dice.randint(-4, 4)
            top = y + index // 4 * 22 - 30 + dice.randint(-4, 4)
            c.shape("#263a38", left, top, left + 7, top + 18, left - 7, top + 18)
    stops = [150, 660, 340, 620, 350, 440, 560, 440, 690, 490, 850, 450, 810, 260, 1040, 110]
    walked = 0
    points = pairs(curve(*curve(*stops)))
    for before, point in zip(points, points[1:]):
        walked += math.dist(before, point)
        if walked > 16:
            walked = 0
            c.oval(route, round(point[0]), round(point[1]), 2.5)
    for x, y in pairs(stops)[::2] + [stops[-2:]]:
        for radius, fill in [(13, land), (9, route), (7, land), (3, route)]:
            c.oval(fill, x, y, radius)
    c.oval(ink, 1190, 400, 32)
    c.oval(land, 1190, 400, 30)
    facets(c, 1190, 400, 46, 11, 4, route, ink)
    return c.finish()


def pictures(font_path):
    yield "logo", logo(font_path), 16
    yield "map", chart(), 13
    for icon in (mail, cog, arrow, star):
        yield icon.__name__, icon(), 16
