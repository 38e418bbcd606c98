"""The landscapes of the `looks` example. Flat colour keeps them small."""
import random

from .canvas import Canvas, curve, mix, polar

LAMP = "#ffd477"


def sky(top, bottom):
    c = Canvas(392, 240, bottom)
    for band in range(6):
        c.box(mix(top, bottom, band / 6), 0, band * 24, 392, band * 24 + 24)
    return c


def land(c, fill, *ridge):
    c.shape(fill, *ridge, ridge[-2], c.height, ridge[0], c.height)


def pine(c, fill, x, foot, height):
    c.box(fill, x - height / 30, foot - height / 4, x + height / 30, foot + height / 8)
    for top, base, reach in [(1, 0.6, 0.13), (0.8, 0.35, 0.19), (0.58, 0.1, 0.25)]:
        y, half = foot - height * base, height * reach
        c.shape(fill, x, foot - height * top, x + half, y, x - half, y)


def streak(c, fill, x, y, length, thickness):
    c.draw.rounded_rectangle(c.bounds(x, y, x + length, y + thickness), thickness * c.scale, fill)


def cloud(c, fill, x, y, length):
    streak(c, fill, x, y, length, 10)
    streak(c, fill, x + length // 5, y - 7, length // 2, 14)


def castle(c, lit, shade, x, foot, unit):
    def tower(left, right, height):
        left, right, top = x + left * unit, x + right * unit, foot - height * unit
        c.box(lit, left, top, right, foot)
        c.box(shade, right - 2 * unit, top, right, foot)
        for edge in range(left, right, 2 * unit):
            c.box(shade if edge >= right - 2 * unit else lit, edge, top - unit, edge + unit, top)

    c.box(shade, x, foot - 28 * unit, x + 1, foot - 20 * unit)
    c.shape("#c8503f", x + 1, foot - 28 * unit, x + 5 * unit, foot - 27 * unit + 1,
            x + 1, foot - 25 * unit)
    for part in [(-4, 5, 21), (-10, 11, 8), (-14, -9, 14), (10, 15, 12)]:
        tower(*part)
    c.arch(LAMP, x + unit // 2, foot - 5 * unit, foot, 1.5 * unit)
    for across, up in [(-2, 18), (1, 18), (-0.5, 14), (-12.5, 11), (11.5, 9)]:
        c.arch(LAMP, x + across * unit, foot - up * unit, foot - (up - 2) * unit, unit / 2)


def ford():
    c = sky("#69b0c4", "#e4eed2")
    c.oval("#fffbe2", 290, 62, 22)
    cloud(c, "#fffbe2", 70, 48, 80)
    land(c, "#8dbab0", *curve(0, 112, 70, 92, 180, 122, 290, 104, 392, 118))
    land(c, "#6ba27c", *curve(0, 126, 110, 134, 220, 136, 392, 126))
    c.shape("#d9c58e", *curve(0, 176, 70, 180, 150, 184), *curve(150, 197, 70, 196, 0, 198))
    c.shape("#d9c58e", 280, 184, 392, 172, 392, 192, 290, 198)
    c.shape("#4f9bbd", *curve(208, 136, 166, 150, 168, 164, 112, 192, 50, 240),
            *curve(340, 240, 298, 192, 236, 164, 206, 150, 224, 136))
    for x, y, length in [(182, 166, 30), (130, 214, 46), (216, 222, 60), (196, 208, 26)]:
        streak(c, "#b5dde0", x, y, length, 2)
    for x, y in [(134, 190), (169, 193), (204, 189), (239, 192), (274, 189)]:
        c.oval("#3d6670", x, y + 3, 13, 5)
        c.oval("#cfd0bd", x, y - 1, 12, 4)
    for x, foot, height in [(92, 152, 44), (300, 152, 48), (326, 158, 62)]:
        pine(c, "#40775f", x, foot, height)
    pine(c, "#25503f", 30, 228, 150)
    return c.finish()


def mill():
    c = sky("#e5965c", "#fbe6a8")
    c.oval("#fff6d8", 84, 122, 30)
    cloud(c, "#fff6d8", 310, 52, 60)
    land(c, "#d9a672", *curve(0, 142, 80, 146, 200, 134, 320, 122, 392, 134))
    land(c, "#c99240", *curve(0, 186, 110, 174, 236, 160, 392, 180))
    c.shape("#fff6d8", 220, 88, 252, 88, 262, 172, 210, 172)
    c.shape("#d9b98a", 242, 88, 252, 88, 262, 172, 246, 172)
    c.shape("#9a442e", 214, 90, 236, 62, 258, 90)
    c.arch("#55321f", 232, 150, 172, 6)
    for turn in range(35, 360, 90):
        corners = [(16, 0), (70, 0), (72, 14), (23, 44)]
        c.shape("#7d4c2b", *sum((polar(236, 86, r, turn + by) for r, by in corners), ()))
        c.line("#55321f", 3, 236, 86, *polar(236, 86, 73, turn))
    c.oval("#fff6d8", 236, 86, 3)
    land(c, "#9c7a34", *curve(0, 196, 110, 208, 260, 200, 392, 190))
    land(c, "#62592c", *curve(0, 228, 140, 224, 280, 230, 392, 216))
    for x, y, height in [(44, 180, 26), (62, 186, 18), (344, 166, 22)]:
        c.oval("#62592c", x, y, height / 3.5, height)
    return c.finish()


def keep():
    c = sky("#3f3a78", "#e09a94")
    c.oval("#fbe8d0", 76, 54, 17)
    land(c, "#8a6a98", 0, 150, 48, 112, 92, 146, 130, 128, 220, 160, 330, 104, 392, 146)
    land(c, "#5f4f82", *curve(0, 176, 70, 164, 200, 184, 320, 166, 392, 172))
    castle(c, "#463e68", "#322c52", 196, 172, 5)
    land(c, "#282444", 0, 222, 70, 206, 104, 184, 120, 172, 278, 172, 300, 190, 392, 216)
    c.shape("#5f4f82", *curve(191, 172, 176, 194, 196, 214, 160, 240),
            *curve(206, 240, 224, 212, 196, 192, 206, 172))
    for x, foot, height in [(28, 234, 84), (62, 238, 56), (356, 234, 76)]:
        pine(c, "#18162e", x, foot, height)
    return c.finish()


def mine():
    c = sky("#1f4652", "#86b9a4")
    land(c, "#4d7f7e", 0, 128, 44, 92, 110, 150, 300, 120, 352, 78, 392, 112)
    land(c, "#4f5660", 20, 204, 84, 118, 124, 100, 186, 30, 232, 62, 262, 58, 384, 204)
    c.shape("#3a404c", 186, 30, 232, 62, 262, 58, 384, 204, 268, 204, 240, 108, 204, 84)
    c.box("#2b2d36", 0, 200, 392, 240)
    c.box("#111218", 160, 126, 232, 200)
    c.shape("#74502e", 164, 146, 184, 126, 190, 126, 164, 152)
    c.shape("#74502e", 228, 146, 208, 126, 202, 126, 228, 152)
    for edges in [(154, 126, 164, 202), (228, 126, 238, 202), (146, 116, 246, 127)]:
        c.box("#a8763e", *edges)
    c.box("#74502e", 195, 127, 197, 138)
    c.arch(LAMP, 196, 136, 148, 4)
    for y, half in [(204, 20), (212, 26), (222, 34), (234, 43)]:
        c.box("#74502e", 196 - half, y, 196 + half, y + 3)
    for side in (-1, 1):
        c.line("#9aa3aa", 2, 196 + side * 11, 200, 196 + side * 36, 240)
    for x, y in [(286, 186), (299, 183), (311, 186)]:
        c.diamond(LAMP, x, y, 9)
    c.shape("#a8763e", 272, 186, 326, 186, 320, 210, 278, 210)
    for x in (286, 312):
        c.oval("#111218", x, 212, 7)
    pine(c, "#16262b", 44, 216, 92)
    pine(c, "#16262b", 82, 214, 54)
    return c.finish()


def scene():
    dice = random.Random(5)
    c = Canvas(1280, 720, "#151a30", scale=2)
    # The glow is centred at the right, which leaves the left dark for the menu.
    stops = ["#151a30", "#262848", "#493a62", "#87526e", "#cc7c6c", "#f2b878"]
    for ring in range(1, 16):
        index, share = divmod(ring, 3)
        fill = mix(stops[index], stops[min(index + 1, 5)], share / 3)
        c.oval(fill, 900, 430, 900 - ring * 52, 540 - ring * 31)
    for _ in range(46):
        x, y = dice.randrange(1280), dice.randrange(260)
        if ((x - 900) / 700) ** 2 + ((y - 430) / 410) ** 2 > 1:
            c.box("#8f8fb4", x, y, x + 2, y + 2)
    c.oval("#ffe6ac", 860, 398, 42)
    for x, y, length in [(690, 300, 150), (750, 314, 130), (1130, 270, 110)]:
        streak(c, "#f2b878", x, y, length, 6)
    land(c, "#40365c", 0, 430, 130, 390, 240, 426, 400, 366, 500, 410, 590, 378, 740, 432,
         860, 424, 980, 400, 1170, 350, 1280, 392)
    land(c, "#2d2a4c", *curve(0, 450, 260, 470, 540, 446, 800, 462, 940, 440, 1050, 400,
                              1150, 416, 1280, 446))
    castle(c, "#2d2a4c", "#23223f", 1064, 412, 4)
    land(c, "#20213c", *curve(0, 490, 300, 510, 620, 486, 860, 474, 1280, 496))
    c.shape("#9a6070", *curve(850, 474, 770, 500, 830, 536, 680, 600, 520, 720),
            *curve(980, 720, 900, 620, 950, 540, 830, 500, 880, 474))
    for x, y, length in [(800, 492, 26), (852, 530, 56), (838, 552, 80), (806, 578, 84),
                         (812, 608, 56), (770, 640, 100), (806, 676, 70)]:
        streak(c, "#f2b878", x, y, length, 3)
    for x, foot, height in [(1010, 520, 52), (1044, 530, 72), (660, 530, 54), (626, 540, 70)]:
        pine(c, "#171930", x, foot, height)
    land(c, "#111325", *curve(0, 560, 220, 584, 450, 640, 660, 720))
    land(c, "#111325", *curve(900, 720, 1060, 650, 1280, 610))
    for x, foot, height in [(40, 604, 310), (136, 606, 190), (1226, 664, 270), (1140, 660, 140)]:
        pine(c, "#111325", x, foot, height)
    return c.finish()


def pictures():
    yield "scene", scene(), 40
    for place in (ford, mill, keep, mine):
        yield place.__name__, place(), 64
