"""Screenshots, cropped and brought down to a palette."""

import io

from PIL import Image
from selenium.webdriver.common.actions.action_builder import ActionBuilder


def screen(page):
    return Image.open(io.BytesIO(page.driver.get_screenshot_as_png())).convert("RGB")


def hover(page, point):
    actions = ActionBuilder(page.driver, duration=0)
    actions.pointer_action.move_to_location(*point)
    actions.perform()


def look_away(page):
    """Leave nothing pointed at or focused, which would show a preview or a ring."""
    hover(page, (1, 1))
    page.js("document.activeElement.blur()")


def around(page, selectors, margin):
    """The box that holds some elements, in the screenshot's pixels."""
    script = "return arguments[0].getBoundingClientRect().toJSON()"
    boxes = [page.js(script, page.find(selector)) for selector in selectors]
    width, height, scale = page.js("return [innerWidth, innerHeight, devicePixelRatio]")
    edges = (
        max(min(box["left"] for box in boxes) - margin, 0),
        max(min(box["top"] for box in boxes) - margin, 0),
        min(max(box["right"] for box in boxes) + margin, width),
        min(max(box["bottom"] for box in boxes) + margin, height),
    )
    return tuple(round(scale * edge) for edge in edges)


def palette_of(image):
    """Spread over the colours in use, so that a thin line keeps its own beside a wide white."""
    return image.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)


def save(image, path):
    palette_of(image).save(path, optimize=True)
