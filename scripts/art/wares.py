"""The icons of the `quest` example."""
from .canvas import CLEAR, Canvas
from .emblems import DEEP, GOLD, PALE, star

STEEL, SHADE, WOOD = "#d5dde6", "#8e9aa8", "#7a5230"


def potion():
    c = Canvas(96, 96)
    c.oval(STEEL, 48, 61, 29)
    c.box(STEEL, 38, 17, 58, 40)
    c.oval("#c8384a", 48, 61, 24)
    c.shape(STEEL, 26, 50, 48, 32, 70, 50)
    c.box(WOOD, 40, 6, 56, 19)
    c.oval("#f08a94", 38, 62, 4, 7)
    return c.finish()


def key():
    c = Canvas(96, 96)
    c.line(DEEP, 9, 66, 66, 56, 76)
    c.line(DEEP, 9, 80, 80, 71, 89)
    c.line(GOLD, 9, 36, 36, 82, 82)
    c.oval(GOLD, 28, 28, 21)
    c.oval(CLEAR, 28, 28, 11)
    return c.finish()


def shield():
    c = Canvas(96, 96)
    c.shape(GOLD, 48, 4, 84, 16, 80, 58, 48, 92, 16, 58, 12, 16)
    c.shape("#3f6aa8", 48, 11, 48, 83, 22, 55, 19, 21)
    c.shape("#2d4d7e", 48, 11, 48, 83, 74, 55, 77, 21)
    c.diamond(PALE, 48, 42, 13)
    return c.finish()


def sword():
    c = Canvas(96, 96)
    c.shape(STEEL, 90, 6, 74, 10, 27, 57, 33, 63)
    c.shape(SHADE, 90, 6, 86, 22, 39, 69, 33, 63)
    c.line(WOOD, 8, 30, 66, 14, 82)
    c.line(GOLD, 7, 19, 51, 45, 77)
    c.oval(GOLD, 12, 84, 7)
    return c.finish()


def pictures():
    for icon in (star, potion, key, shield, sword):
        yield icon.__name__, icon(), 16
