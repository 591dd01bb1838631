from numpy.testing import assert_allclose

import ssa_core as ssa


def test_replaying_and_appending(page, rivers):
    frame = ssa.read_series(rivers).frame
    groups = page.upload(rivers).groups
    page.tab("stream").click("#recursion > button").type('[name$=".rank"]', 3)
    page.find('[name$=".rank"]').send_keys("0")
    page.escape()  # which drops what was typed and not entered
    page.click('[aria-label="One step back"]').settle(background=True)
    assert page.text(".player .time") == "1960-11"
    s = ssa.RecursiveSSA(frame[:90], 24)
    s.append(frame[90:-1])
    lines = page.lines("#replay")
    assert_allclose(lines["Recursive, as it stood"], s.reconstruct([1, 2, 3])["SE"])
    assert_allclose(
        lines["Batch, on the whole record"], ssa.decompose(frame, 24).reconstruct([1, 2, 3])["SE"]
    )
    assert "µs" in page.text("#costs")

    page.click('[aria-label="One step on"]').find(".player .primary").click()
    page.until(lambda: "1938-09" < page.text(".player .time") < "1960")
    page.find(".player .primary").click()
    assert len(page.settle().lines("#replay")["Observed"]) < 360

    page.click("#append-menu > button").find("#append textarea").send_keys(
        "1961-01,60000,7000,14000,15000"
    )
    page.press("Append these").until(lambda: "4 values added" in page.notices)
    assert page.settle(background=True).text(".player .time") == "1961-01"
    assert page.escape().tab("group").groups == groups
