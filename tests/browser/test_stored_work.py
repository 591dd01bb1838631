from ssa_core.export import project


def test_a_link_with_an_unknown_setting_opens_with_a_notice_that_stays(page, server):
    settings = page.js("return ssa.get('settings')")
    settings["recipe"] |= {"window": 60, "windw": 48}
    stored = {"format": 1, "source": "sst", "settings": settings, "view": {"tab": "group"}}
    page.leave()
    page.open(f"{server.url}#view={project.to_link(stored)}")
    assert page.window == 60
    assert "recipe.windw" in page.text("#notices .lasting")
