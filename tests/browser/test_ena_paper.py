from ssa_core.series.examples import simulated_ena


def test_the_paper_is_reproduced_on_the_open_file_and_the_work_on_it_is_kept(page, write):
    path = write(simulated_ena(84)[["N", "NE", "S", "SE"]].to_csv(), "mine.csv")
    page.upload(path).set_window(60)
    page.tab("learn").press("Lessons").click("#lesson-paper")
    assert "mine.csv covers 1931–2014, and is cut to 1931–2012" in page.text(".paper-data")
    paper, ours, *_ = page.rows("#paper-par tbody")
    assert paper[:2] == ["SE, paper", "19.1"]
    assert ours[0] == "SE, ours, in sample"
    assert "1968 × 493" in page.text(".paper-data")
    page.tab("group")
    assert page.window == 492
    page.set_window(48).upload(path)
    assert page.window == 60
