"""The switch between languages, and what is typed in Portuguese."""

NAMES = "return [...document.querySelectorAll('[data-group] > .name')].map(e => e.textContent)"
START = 'input[name="settings.data.selection.start"]'
CODES = 'input[name="settings.data.reading.missing"]'


def test_the_switch_keeps_the_work_and_fields_follow_the_language(page):
    window = page.window
    page.set_window(48).click("#add-group").click('[data-pair="2-3"]')
    settings = page.js("return ssa.get('settings')")

    page.switch_to("pt-BR")
    assert page.text('[data-tab="group"]') == "Agrupar"
    assert page.js("return ssa.get('settings')") == settings
    assert {"Tendência", f"Grupo {len(page.groups)}"} <= set(page.js(NAMES))
    page.click("#undo").click("#undo").click("#undo")
    assert page.window == window
    assert "mensal" in page.text("#dataset > button")
    assert page.set_window("24,5").window == window
    assert "número inteiro" in page.notices
    page.click("#dataset > button")
    assert "Pacífico" in page.text("#recent-work")
    page.escape()

    page.tab("data").type(START, "fev/1960").type(CODES, "-99,9; 1.234,5")
    assert page.js("return ssa.get('settings.data.selection.start')") == "1960-02"
    assert page.js("return ssa.get('settings.data.reading.missing')") == [-99.9, 1234.5]

    page.switch_to("en").click("#dataset > button")
    assert "Pacific sea temperature" in page.text("#recent-work")
    shown = [page.find(field).get_attribute("value") for field in (START, CODES)]
    assert shown == ["1960-02", "-99.9, 1234.5"]
