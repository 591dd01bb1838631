from .server import Server


def test_each_files_work_survives_a_restart_on_another_file(page, write, tmp_path):
    def table(period):
        return "year,level\n" + "".join(f"{1900 + n},{n % period + n / 9}\n" for n in range(60))

    first, second = write(table(5), "first.csv"), write(table(7), "second.csv")
    with Server(tmp_path, first) as server:
        page.open(server.url).set_window(20).click("#project > button")
        page.find("[name=notes]").send_keys("Dry years")
        page.type("[name=pin-name]", "Short")
        work = page.js("return ssa.get('settings')")
        page.find("[name=notes]").send_keys(", again")
        assert page.click("#undo").js("return ssa.get('settings')") == work
        page.leave()
    with Server(tmp_path, second, port=server.url.split(":")[2].strip("/")) as server:
        assert page.open(server.url).set_window(14).js("return ssa.get('settings.notes')") == ""
        page.click("#dataset > button")
        assert "L = 20" in page.text("#recent-work li:last-child")
        assert page.press("first.csv", "#recent-work").js("return ssa.get('settings')") == work

        assert page.upload(write(table(7), "second (1).csv")).window == 14
        assert page.press("Start afresh").window != 14
        page.leave()
