import pytest
from selenium.webdriver import ActionChains, Keys

from .server import Server


def work_on(page, rivers):
    page.upload(rivers).score_at(24).score_only("par").set_window(60).click('[data-pair="8-9"]')
    page.click("#project > button").find("[name=notes]").send_keys("A <b>note</b>")
    return page.type("[name=pin-name]", "Short").escape().press("NE", "#channels")


def numbers(page):
    page.settle(background=True)
    settings = page.js("return ssa.get('settings')")
    return page.window, page.groups, page.rows("#errors"), page.lines("#reconstruction"), settings


def test_a_project_and_a_link_open_the_same_numbers_in_a_fresh_browser(
    page, stranger, server, rivers, write
):
    expected = numbers(work_on(page, rivers))
    assert expected[-1]["notes"] == "A <b>note</b>"
    saved = page.click("#project > button").press("Save project").downloaded("*.ssaproj")
    link = (
        page.click("#project > button")
        .press("Copy link")
        .find("#notices input")
        .get_attribute("value")
    )

    before = stranger.open(server.url).groups
    assert "damaged" in stranger.upload(write(saved.read_bytes()[:-200], "cut.ssaproj")).notices
    assert stranger.groups == before
    assert numbers(stranger.upload(saved)) == expected

    stranger.example("Sunspots").leave()
    assert numbers(stranger.open(link)) == expected
    stranger.set_window(100)
    assert numbers(page.open(server.url)) == expected
    assert stranger.open(server.url).window == 100


@pytest.mark.slow
def test_the_work_survives_a_reload_and_a_restart(page, rivers, tmp_path):
    with Server(tmp_path, "--prefix", "ssa") as first:
        expected = numbers(work_on(page.open(first.url), rivers))
        page.tab("data").open(first.url)
        assert page.text("[aria-current]") == "Data"
        page.leave()
    with Server(tmp_path, "--prefix", "ssa", port=first.url.split(":")[2].split("/")[0]) as second:
        assert numbers(page.open(second.url).tab("group")) == expected
        page.example("Sunspots").click("#dataset > button").press("Your uploads")
        assert "rivers.csv" in page.text("#uploads")
        page.find("#uploads .danger").click()
        page.driver.switch_to.alert.accept()
        assert "nothing yet" in page.settle().text("#uploads")
        page.leave()


def test_pins_are_compared_and_charts_and_the_report_are_saved(page, rivers):
    errors = numbers(work_on(page, rivers))[2]
    page.set_window(120).click("#project > button").press("Compare").settle(background=True)
    rows = {row[0]: row[1:] for row in reversed(page.rows("#comparison"))}  # out of sample wins
    assert (rows[""], rows["Window L"]) == (["Short", "On screen"], ["60", "120"])
    assert rows["PAR(p) + MSSA"][0] == errors[3][-1]
    assert page.press("Close").click("#project > button").press("Short").window == 60

    page.escape().click("#export > button")
    for title, name in (("Eigentriples", "gallery"), ("Reconstruction", "reconstruction")):
        assert (
            page.click(f'[aria-label="{title} as PNG"]').downloaded(f"{name}.png").read_bytes()[1:4]
            == b"PNG"
        )
        assert (
            "<path"
            in page.click(f'[aria-label="{title} as SVG"]').downloaded(f"{name}.svg").read_text()
        )

    page.leave(page.press("Report").downloaded("*report.html").as_uri())
    assert len(page.all(".chart .main-svg")) >= len(page.all(".chart")) == 10
    assert page.text(".notes") == "A <b>note</b>"
    assert page.js("return performance.getEntriesByType('resource').length") == 0


def test_learning_by_keyboard_alone(page):
    def keys(*pressed):
        ActionChains(page.driver).send_keys(*pressed).perform()
        page.settle()

    def reach(selector):
        for _ in range(80):
            if page.js("return document.activeElement.matches(arguments[0])", selector):
                return
            ActionChains(page.driver).send_keys(Keys.TAB).perform()
        pytest.fail(f"Tab never reaches {selector}")

    reach('[data-tab="learn"]')
    keys(Keys.ENTER)
    reach('[name$=".position"]')
    keys(Keys.RIGHT)
    assert [cell.text for cell in page.all("#step-matrix .best")] == ["6", "4", "2", "5"]

    page.press("Signal builder")
    reach('[name="view.blend.period"]')
    keys(Keys.RIGHT * 6)
    page.press("Open in the Group tab")
    assert "15 months" in page.groups
    assert "true cycle" in page.lines("#reconstruction")

    page.tab("learn").press("Lessons").click("#lesson-polygon")
    assert "Click the pair 2–3" in page.text(".lesson-banner")
    reach('[data-pair="2-3"]')
    keys(Keys.SPACE)
    reach(".wcor-card .picker")
    keys(Keys.RIGHT * 3, Keys.DOWN * 4, Keys.ENTER)
    assert page.groups["Cycle"] == "2-5"
