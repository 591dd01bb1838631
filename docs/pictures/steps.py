"""The tutorial's steps, one function for each of its sections."""

from ssa_core.text.translation import said, tr

from . import camera, quotes

EXAMPLE = quotes.DOCS / "examples/ena_simulada.csv"
WIDTH, HEIGHT, SCALE = 1280, 800, 1.5
YEARLY_PAIR = '[data-pair="2-3"]'


class Section:
    """One section of a tutorial, and what the page shows while it is followed."""

    def __init__(self, page, text, folder):
        self.page, self.text, self.folder = page, text, folder
        self.seen, self.results = "", []

    def look(self):
        self.seen += self.page.js("return document.body.innerText") + "\n"

    def picture(self, name, *selectors, margin=4):
        self.look()
        box = camera.around(self.page, selectors, margin)
        camera.save(camera.screen(self.page).crop(box), self.folder / f"{name}.png")

    def must_quote(self, *results):
        """These figures must be in the text, in this order: a table has too many to match any."""
        self.results += results

    def faults(self):
        quoted, shown = quotes.figures(self.text), quotes.figures(self.seen)
        missing = [label for label in quotes.labels(self.text) if label not in self.seen]
        missing += [figure for figure in quoted if figure not in shown]
        faults = [f"the page does not show “{words}”" for words in missing]
        if [figure for figure in quoted if figure in self.results] != self.results:
            faults.append(f"the page's results are {'; '.join(self.results)}")
        return faults


def still(page):
    camera.look_away(page)
    page.settle(background=True)


def open_a_file(page, section):
    page.upload(EXAMPLE).tab("data").js("ssa.notify([])")
    still(page)
    section.picture("data", ".plot-card", ".assumptions-card")


def choose_the_window(page, section):
    page.tab("group").click("#choose-window > button")
    section.look()
    section.must_quote(str(page.window))
    page.press(f"120 · {said(tr('A quarter'))}", "#choose-window").settle(background=True)
    section.must_quote(str(page.window))
    page.js("ssa.notify([])")
    page.click("#choose-window > button")
    section.picture("window", "#choose-window .popover", margin=0)
    page.escape()


def read_the_pairs(page, section):
    assert page.groups == {"Trend": "1", "12 months": "2-3", "6 months": "4-5"}
    still(page)
    section.picture("pairs", ".gallery-card")
    section.picture("heatmap", ".wcor-card")
    section.must_quote(quotes.figures(page.text('[data-pair="8-9"]'))[-1])


def group(page, section):
    assert "2-3" not in page.click(YEARLY_PAIR).groups.values()
    assert page.click(YEARLY_PAIR).groups["12 months"] == "2-3"
    page.click("#add-group").drag(*(page.point("#wcor", n, n) for n in (6, 18, 30)))
    assert page.groups["Group 4"] == "6-30"
    still(page)
    section.picture("groups", ".reconstruction-card")


def read_the_errors(page, section):
    section.picture("errors", ".errors-card")
    overall = [row[-1] for row in page.rows("#errors tbody") if len(row) > 1]
    par, with_ssa, _, par_in_sample, with_ssa_in_sample, against_signal = overall
    section.must_quote(with_ssa_in_sample, par_in_sample, against_signal, par, with_ssa)
    p_value = quotes.figures(page.text("#errors .verdict"))[-1]
    assert float(p_value.replace(",", ".")) < 0.05
    assert len(page.click("#undo").click("#undo").groups) == 3


def forecast(page, section):
    page.tab("forecast")
    still(page)
    section.picture("forecast", "#expected-title", ".card:has(#fan)")
    page.js("document.querySelector('#leaderboard').scrollIntoView({block: 'center'})")
    section.picture("leaderboard", ".card:has(#leaderboard) > :first-child", "#leaderboard table")
    page.js("scrollTo(0, 0)")
    mean, band = page.rows("#values tbody")[-1][1:3]
    mape = {row[0]: row[1] for row in page.rows("#leaderboard tbody")}
    rivals = (tr("Last value"), tr("Climatology"), tr("Recommended"))
    _, _, held, *_ = quotes.figures(page.text("#coverage"))
    section.must_quote(mean, *quotes.figures(band), held, *(mape[said(name)] for name in rivals))


def report(page, section):
    page.click("#export > button")
    section.look()
    file = page.press(said(tr("Report")), "#export .popover").downloaded("*report.html")
    dashboard = page.driver.current_url
    page.leave(file.as_uri())
    page.find("#summary .chart .trace")
    section.picture("report", "#summary .kicker", "#summary .chart", margin=8)
    page.open(dashboard)


def where_next(page, section):
    section.look()


STEPS = (
    open_a_file,
    choose_the_window,
    read_the_pairs,
    group,
    read_the_errors,
    forecast,
    report,
    where_next,
)


def follow(page, tutorial, folder):
    """Do every step and save its pictures. Returns where the tutorial and the page differ."""
    page.resize(WIDTH, HEIGHT, SCALE)
    faults = []
    for step, text in zip(STEPS, quotes.sections(tutorial), strict=True):
        section = Section(page, text, folder)
        step(page, section)
        faults += [f"{step.__name__}: {fault}" for fault in section.faults()]
    return faults
