"""Grouping by clicks, as a GIF. Each state is a screenshot, and the pointer is drawn over it."""

import numpy as np
from PIL import Image, ImageDraw

from . import camera
from .steps import YEARLY_PAIR

WIDTH, HEIGHT = 1280, 720
FRAME = 40  # milliseconds
ARROW = np.array([(0, 0), (0, 26), (6, 20), (11, 30), (15, 28), (11, 19), (19, 19)])
INK, RING = "#1b2030", "#d55e00"


def pointer(ring):
    """An arrow whose tip is the middle of a clear square, in a ring of that radius."""
    half, fine = 40, 4  # drawn large and reduced, for smooth edges
    sprite = Image.new("RGBA", (2 * half * fine, 2 * half * fine))
    draw = ImageDraw.Draw(sprite)
    if ring:
        draw.circle((half * fine, half * fine), ring * fine, outline=RING, width=3 * fine)
    corners = [tuple(corner) for corner in (ARROW + half) * fine]
    draw.line([*corners, *corners[:2]], fill="white", width=4 * fine, joint="curve")
    draw.polygon(corners, fill=INK)
    return sprite.reduce(fine)


class Film:
    def __init__(self, page, start):
        self.page, self.at = page, start
        self.frames, self.durations, self.screens = [], [], []
        self.catch_up()

    def catch_up(self):
        camera.look_away(self.page)
        self.page.settle(background=True)
        self.screens.append(camera.screen(self.page))

    def hold(self, milliseconds, ring=0):
        frame, sprite = self.screens[-1].copy(), pointer(ring)
        frame.paste(sprite, [int(pixel) - sprite.width // 2 for pixel in self.at], sprite)
        self.frames.append(frame)
        self.durations.append(milliseconds)

    def glide(self, target):
        start = np.array(self.at)
        for part in (1 - np.cos(np.linspace(0, np.pi, 16))) / 2:
            self.at = np.round(start + part * (target - start))
            self.hold(FRAME)

    def click(self, target):
        self.glide(target)
        self.hold(250)
        for ring in (8, 14, 20, 26):
            self.hold(FRAME, ring)
        self.page.click_at(target)
        self.catch_up()

    def save(self, path):
        """One palette for all frames, so that each stores only what has changed."""
        sheet = Image.fromarray(np.vstack(self.screens))
        palette = camera.palette_of(sheet)
        first, *rest = (
            frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in self.frames
        )
        first.save(path, save_all=True, append_images=rest, duration=self.durations, loop=0)


def film(page, path):
    """From the trend alone, on the page as the tutorial leaves it."""
    page.resize(WIDTH, HEIGHT)
    page.tab("group").js("ssa.actions.deleteGroup(2)")
    page.click('[data-group="12 months"] .name').click(YEARLY_PAIR)
    rest = page.middle(".spectrum-card")
    shot = Film(page, rest)
    shot.hold(1000)
    shot.click(page.middle(YEARLY_PAIR))
    shot.hold(2000)
    shot.click(page.middle("#add-group"))
    shot.hold(400)
    shot.click(page.point("#wcor", 5, 4))
    shot.hold(900)
    shot.glide(rest)
    shot.hold(2000)
    assert list(page.groups.values()) == ["1", "2-3", "4-5"]
    shot.save(path)
