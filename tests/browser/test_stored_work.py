from ssa_core.export import project

from ..reference import ROOT


def test_a_link_with_an_unknown_setting_opens_with_a_notice_that_stays(page, server):
    settings = page.js("return ssa.get('settings')")
    settings["recipe"] |= {"window": 60, "windw": 48}
    stored = {"format": 1, "source": "sst", "settings": settings, "view": {"tab": "group"}}
    page.leave()
    page.open(f"{server.url}#view={project.to_link(stored)}")
    assert page.window == 60
    assert "recipe.windw" in page.text("#notices .lasting")


def test_a_project_of_format_1_keeps_its_filling_and_says_what_changed(page):
    page.upload(ROOT / "tests/data/format-1/gaps.ssaproj")
    assert "5 filled values no longer count" in page.text("#notices .lasting")
    assert page.js("return ssa.get('settings.data.gaps.method')") == "joint"
    page.upload(ROOT / "tests/data/format-1/monthly.ssaproj")
    assert "least squares" in page.notices
    assert "filled" not in page.notices


def test_the_browsers_work_of_format_1_is_told_of_once(page, server):
    page.upload(ROOT / "tests/data/format-1/gaps.ssaproj").settle(background=True)
    page.js("""const key = 'ssa-workbench:/', stored = JSON.parse(sessionStorage.getItem(key));
        stored.settings.data.gaps.method = null;
        sessionStorage.setItem(key, JSON.stringify({...stored, format: 1}))""")
    assert "no longer count" in page.open(server.url).text("#notices .lasting")
    assert page.js("return ssa.get('settings.data.gaps.method')") == "joint"
    assert page.tab("data").open(server.url).notices == ""
