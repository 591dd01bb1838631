import pandas as pd

from ..textbook import noise, sine


def test_charts_show_the_files_own_times_in_any_time_zone(page, write):
    hours = pd.date_range("2020-01-01", periods=240, freq="h")
    page.driver.execute_cdp_cmd(
        "Emulation.setTimezoneOverride", {"timezoneId": "America/Sao_Paulo"}
    )
    table = pd.DataFrame({"x": 9 + sine(24, 240) + 0.1 * noise(240)}, hours)
    page.upload(write(table.to_csv())).score_at(6)
    drawn = page.js("""const plot = document.querySelector('#reconstruction .js-plotly-plot');
        return [...plot._fullLayout.xaxis.range, plot.calcdata[0][5].x]""")
    assert list(map(pd.Timestamp, drawn[:2])) == [hours[0], hours[-1]]
    assert pd.Timestamp(drawn[2], unit="ms") == hours[5]
