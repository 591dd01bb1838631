import pytest

import ssa_core as ssa


def test_suggestions_can_be_cut_undone_and_mended(page, rivers):
    d = ssa.decompose(ssa.read_series(rivers).frame, 180, stacking="vertical")
    before = page.upload(rivers).groups
    page.click("#suggest > button")
    assert "times the red noise" in page.text(".evidence")
    page.click_at(page.point("#tree", 5, 0.3))
    clusters = page.js("return ssa.get('settings.suggest.clusters')")
    assert (
        list(page.groups) == list(ssa.suggest_groups(d, "wcor", clusters=clusters)) != list(before)
    )
    assert page.escape().click("#undo").groups == before

    page.type('[data-group="12 months"] .numbers input', "2")
    assert "The pair 2–3 (12 months) is split" in page.text("#advice")
    assert page.press("Put 3 in").groups == before
    assert page.click("#choose-window > button").press("120 · A third").window == 120


@pytest.mark.slow
def test_the_diagnose_tab_shows_the_engines_numbers(page, rivers):
    page.upload(rivers).set_window(60)
    groups = dict(
        page.js("return ssa.get('settings.groups').map(group => [group.name, group.components])")
    )
    residual = ssa.decompose(ssa.read_series(rivers).frame, 60, stacking="vertical").split(groups)[
        "residual"
    ]
    page.tab("diagnose").type('[name$=".epsilon"]', 1).settle(background=True)
    expected = [f"{z:.2f}" for z in ssa.bds(residual["SE"], distance=1).statistic]
    assert [row[2] for row in page.rows("#independence tbody")[1:6]] == expected
    assert "is not noise" in page.text("#residual-verdict")

    page.press("Red noise").type('[name$=".surrogates"]', 19).settle(background=True)
    assert "Components 2-" in page.text("#red-noise-verdict")
    assert ["12 months", "12 months"] in [row[:2] for row in page.rows("#modes tbody")]

    page.press("Choose L").settle(background=True)
    assert "No L passes" in page.text("#search-verdict")
    tried = page.js(
        "return Array.from(document.querySelector('#curve .js-plotly-plot')._fullData[0].x)"
    )
    page.click_at(page.point("#curve", tried[-3] + 1)).tab("group").settle(background=True)
    assert page.window == tried[-3] > 60
    assert len(page.lines("#spectrum")["Above red noise"]) >= 2
