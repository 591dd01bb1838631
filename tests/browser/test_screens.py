"""Laptops, phones and the browser's own buttons."""

from components.lessons import LESSONS

LAPTOPS = [(1280, 720), (1366, 768)]
NEEDED = ".chip, .tile, #wcor, #spectrum, #reconstruction, #errors td, #errors .verdict"


def out_of_view(page, selector):
    """Those of the elements that reach beyond the window, or beyond a box that cuts them off."""
    script = """const within = (inner, outer) => inner.left >= outer.left - 1
            && inner.top >= outer.top - 1 && inner.right <= outer.right + 1
            && inner.bottom <= outer.bottom + 1;
        const seen = element => {
            const box = element.getBoundingClientRect();
            for (let up = element.parentElement; up; up = up.parentElement) {
                const cuts = getComputedStyle(up).overflow !== 'visible';
                if (cuts && !within(box, up.getBoundingClientRect())) return false;
            }
            return within(box, new DOMRect(0, 0, innerWidth, innerHeight));
        };
        return [...document.querySelectorAll(arguments[0])].filter(element => !seen(element))
            .map(element => element.id || element.className || element.textContent)"""
    assert page.all(selector)
    return page.js(script, selector)


def assert_in_view_on_laptops(page, selector):
    for size in LAPTOPS:
        page.resize(*size)
        assert out_of_view(page.settle(), selector) == []


def test_a_laptop_shows_all_that_one_clicks_and_reads(page, rivers):
    page.upload(rivers).score_at(12).score_only("par", "par+ssa").tab("group")
    page.click("#add-group").click('[data-pair="8-9"]').settle(background=True)
    assert_in_view_on_laptops(page, NEEDED)

    assert "Yule-Walker" not in page.find("#errors").text
    page.press("How is this scored?")
    assert "Yule-Walker" in page.find("#errors .popover").text
    assert out_of_view(page, "#errors .popover") == []

    page.escape().press("RMSE").tab("forecast").settle(background=True)
    assert "Dec" in page.rows("#by-season")[0]
    assert_in_view_on_laptops(page, ".card.answer, #fan, #coverage, #values td")
    for size in LAPTOPS:
        page.resize(*size)
        page.settle().js("scrollTo(0, document.body.scrollHeight)")
        assert out_of_view(page, "#by-season td") == []
    page.js("scrollTo(0, 0)")

    longest = max(LESSONS, key=lambda name: len(LESSONS[name].do + LESSONS[name].notice))
    page.tab("learn").press("Lessons").click(f"#lesson-{longest}").score_at(12)
    assert_in_view_on_laptops(page.settle(background=True), f"{NEEDED}, .lesson-banner")


def centre(page, selector):
    """Scroll an element to the middle of the window, and give its middle there."""
    script = """const element = document.querySelector(arguments[0]);
        element.scrollIntoView({block: 'center'});
        const box = element.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2]"""
    return page.js(script, selector)


def scrolled(page):
    """How far down the page is, once it has stopped gliding."""
    script = """const done = arguments[0];
        let last, still = 0;
        (function look() {
            still = scrollY === last ? still + 1 : 0;
            last = scrollY;
            if (still > 5) done(last); else requestAnimationFrame(look);
        })()"""
    return page.driver.execute_async_script(script)


def test_on_a_phone_a_swipe_scrolls_and_a_tap_groups(page):
    page.score_at(12).click("#add-group")
    page.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    page.resize(390, 844)
    page.settle(background=True).js("scrollTo(0, 0)")
    assert out_of_view(page, "[data-tab]") == []
    assert page.text("#errors .more-columns") == "‹More columns›"
    page.js("document.querySelector('.gallery-card').scrollIntoView()")
    assert out_of_view(page, ".tile, #reconstruction") == []

    before = page.groups
    for chart in ("#wcor", "#spectrum", "#reconstruction"):
        x, y = centre(page, chart)
        start = scrolled(page)
        page.touch(*((x, y + step) for step in range(0, 120, 30)))
        assert scrolled(page) < start - 30
    x, y = centre(page, "#wcor")
    page.touch(*((x + step, y) for step in range(0, 120, 30)))
    assert page.groups == before
    assert page.js("return ssa.get('view.zoom')") is None

    page.touch(page.point("#wcor", 20, 20))
    assert list(page.groups.values())[-1] == "20"
    x, y = centre(page, "#reconstruction")
    page.touch(*((x + step, y) for step in range(0, 120, 30)))
    start, end = page.js("return ssa.get('view.zoom')")
    assert start < end


def test_back_and_forward_move_between_tabs(page):
    def shows(name):
        return page.until(lambda: page.text(".tabs [aria-current]") == name)

    page.score_at(12).settle(background=True).tab("data").tab("learn")
    page.driver.back()
    assert shows("Data")
    page.settle().driver.refresh()
    assert shows("Data")
    page.settle().driver.back()
    assert shows("Group")
    assert page.settle().js("return ssa.get('settings.forecast.origins')") == 12
    page.driver.forward()
    assert shows("Data")
    page.settle().driver.forward()
    assert shows("Learn")

    page.settle().js("ssa.actions.command('link')")
    link = page.until(lambda: page.js("return ssa.state.notices[0]?.offer?.link"))
    page.tab("data").js("location.href = arguments[0]", link)
    assert shows("Learn")
    page.settle().driver.back()
    assert shows("Data")
    page.settle().driver.back()
    assert shows("Learn")
