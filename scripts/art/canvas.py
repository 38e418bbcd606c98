"""Smooth drawing, and saving with a small palette."""
import math

from PIL import Image, ImageColor, ImageDraw

# Pillow does not anti-alias shapes, so they are drawn this much larger and averaged down.
SCALE = 4
CLEAR = (0, 0, 0, 0)


def mix(first, second, share):
    ends = zip(ImageColor.getrgb(first), ImageColor.getrgb(second))
    return "#" + "".join(f"{round(a + (b - a) * share):02x}" for a, b in ends)


def pairs(numbers):
    return list(zip(numbers[::2], numbers[1::2]))


def curve(*numbers):
    """A Catmull-Rom spline through the points x, y, x, y..., in the same flat form."""
    points = pairs(numbers)
    points = points[:1] + points + points[-1:]
    result = []
    for four in zip(points, points[1:], points[2:], points[3:]):
        for t in (step / 24 for step in range(24)):
            for a, b, c, d in zip(*four):
                bend = 2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)
                result.append(b + t * (c - a + t * bend) / 2)
    return result + list(points[-1])


def polar(x, y, radius, degrees):
    """Degrees run clockwise from straight up."""
    angle = math.radians(degrees)
    return x + radius * math.sin(angle), y - radius * math.cos(angle)


class Canvas:
    """Takes coordinates in pixels of the finished picture."""

    def __init__(self, width, height, fill=CLEAR, scale=SCALE):
        self.width, self.height, self.scale = width, height, scale
        self.image = Image.new("RGBA", (width * scale, height * scale), fill)
        self.draw = ImageDraw.Draw(self.image)

    def scaled(self, *numbers):
        return [round(number * self.scale) for number in numbers]

    def bounds(self, *edges):
        # Pillow includes the right and bottom edges.
        left, top, right, bottom = self.scaled(*edges)
        return left, top, right - 1, bottom - 1

    def box(self, fill, *edges):
        self.draw.rectangle(self.bounds(*edges), fill)

    def oval(self, fill, x, y, across, down=None):
        down = down or across
        self.draw.ellipse(self.bounds(x - across, y - down, x + across, y + down), fill)

    def shape(self, fill, *numbers):
        self.draw.polygon(self.scaled(*numbers), fill)

    def line(self, fill, width, *numbers):
        self.draw.line(self.scaled(*numbers), fill, round(width * self.scale))
        for x, y in pairs(numbers):
            self.oval(fill, x, y, width / 2)

    def diamond(self, fill, x, y, radius):
        self.shape(fill, x - radius, y, x, y - radius, x + radius, y, x, y + radius)

    def arch(self, fill, x, top, bottom, radius):
        self.oval(fill, x, top + radius, radius)
        self.box(fill, x - radius, top + radius, x + radius, bottom)

    def finish(self):
        return self.image.reduce(self.scale)


def save(image, path, colours):
    """Pillow's quantisers shift flat colours and lose small details. This one keeps both."""
    image = image.convert("RGBA")
    counts = {colour: count for count, colour in sorted(image.getcolors(1 << 24))}
    seen = {c: (*(channel * c[3] / 255 for channel in c[:3]), c[3]) for c in counts}
    error, nearest, palette = dict.fromkeys(counts, 1000.0), {}, []
    while len(palette) < colours and any(error.values()):
        worst = max(counts, key=lambda colour: error[colour] * counts[colour] ** 0.7)
        for colour in counts:
            distance = math.dist(seen[colour], seen[worst])
            if distance < error[colour]:
                error[colour], nearest[colour] = distance, len(palette)
        palette.append(worst)
    channels = iter(image.tobytes())
    indices = bytes(nearest[colour] for colour in zip(*[channels] * 4))
    result = Image.frombytes("P", image.size, indices)
    result.putpalette([channel for colour in palette for channel in colour[:3]])
    alphas = bytes(colour[3] for colour in palette)
    result.save(path, optimize=True, **({"transparency": alphas} if min(alphas) < 255 else {}))
