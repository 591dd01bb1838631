def test_a_pair_opens_large_and_is_grouped_from_there(page, rivers):
    page.upload(rivers).cancel_work()
    page.press("Vectors")
    assert "first 61 lags" in page.text('[data-component="2"]')
    page.press("Components", ".gallery-card")
    assert "middle 5 years" in page.text('[data-component="2"]')

    page.js("ssa.actions.go({dialog: 'enlarged', enlarged: [2, 3], active: 1})")
    page.settle()
    assert "12 months" in page.text("#enlarged-headlines")
    assert len(page.all("#enlarged-carriers .wave svg")) == 4
    assert "envelope" in page.text("#enlarged-record-hint")
    assert list(page.lines("#enlarged-vectors")) == ["2", "3"]

    page.resize(390, 800)
    page.settle().press("Take out of", "dialog")
    assert not page.js("return ssa.get('settings.groups')[1].components.includes(2)")
    assert page.js(
        "const box = arguments[0]; return box.scrollWidth <= box.clientWidth", page.find("dialog")
    )
    page.click('dialog [aria-label="Previous"]').click('dialog [aria-label="Next"]')
    page.click('dialog [aria-label="Next"]')
    assert list(page.lines("#enlarged-vectors")) == ["3", "4"]
    assert not page.press("Close", "dialog").all("dialog")
