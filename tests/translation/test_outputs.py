"""The commands, the report and the workbook in Portuguese, and what must not change with it."""

import datetime
import io
import json
import pickle
import re
import zipfile

import flask
import pytest
from python_calamine import CalamineWorkbook

import app
from components.framework.languages import COOKIE, DEFAULT_LANGUAGE, preferred_language
from components.report.blocks import Subject
from components.report.html import to_html
from components.report.settings import in_words
from components.report.summary import summary_of
from ssa_core.analysis import Analysis, DataSettings, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.batch.task import analyse
from ssa_core.cli import COMMANDS
from ssa_core.cli import batch as batch_command
from ssa_core.export import project
from ssa_core.export.csv import to_csv
from ssa_core.export.script import to_script
from ssa_core.export.tables.catalogue import TABLES
from ssa_core.export.workbook import to_workbook
from ssa_core.series.examples import simulated_ena
from ssa_core.series.selection import Selection
from ssa_core.series.source import File, Source
from ssa_core.text.language import ENGLISH, PORTUGUESE, speaking

FLOWS = simulated_ena(14).iloc[:, :2]
BRIEF = ForecastSettings(horizon=3, origins=12, models=("par", "climatology"), scenarios=20)


@pytest.fixture
def run(capsys):
    def run(*arguments):
        try:
            status = app.main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def flows(write):
    return write(FLOWS.to_csv(), "flows.csv")


def opened(language):
    with speaking(language):
        source = Source((File("flows.csv", FLOWS.to_csv().encode()),))
        return editing.opened(Analysis(source)).analysis.with_settings(forecast=BRIEF)


@pytest.fixture(scope="module")
def analyses():
    return {language: opened(language) for language in (ENGLISH, PORTUGUESE)}


@pytest.mark.parametrize("command", [[], *([name] for name in [*COMMANDS, "report"])], ids=str)
def test_help_is_in_the_language_asked_for(run, command):
    status, text, _ = run(*command, "--help", "--language", "PT_br")
    assert status == 0
    assert text.startswith("uso:   ssa-workbench")
    assert "opções:" in text
    assert not re.search(r"\b(the|of|default|usage)\b", text)


def test_english_is_the_default_whatever_the_locale(run, monkeypatch):
    for name in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(name, "pt_BR.UTF-8")
    assert run("read", "--help")[1].startswith("usage: ssa-workbench read")


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("read a --language fr", "there is no language 'fr'. Choose from en, pt-BR"),
        ("--language=", "there is no language ''"),
        ("read a --language", "argument --language: expected one argument"),
        ("--language pt read", "erro: faltam estes argumentos: ARQUIVO"),
        ("read a --layout x --language pt", "argumento --layout: opção inválida: 'x'"),
        ("read a --header x --language pt", "argumento --header: valor inválido"),
        ("read a --nope --language pt", "argumentos desconhecidos: --nope"),
        ("batch absent --language pt", "Não foi possível abrir absent"),
    ],
)
def test_bad_arguments_are_refused_in_the_language(run, line, reason):
    status, table, told = run(*line.split())
    assert (status, table) == (2, "")
    assert reason in told


@pytest.mark.parametrize(
    "line",
    [
        "read --unit MWmed",
        "decompose --window 24",
        "backtest --model par --origins 4 --horizon 2",
        "forecast --model par --origins 4 --horizon 2",
    ],
)
def test_tables_are_the_same_and_notes_are_not(run, flows, line):
    _, table, notes = run(*line.split(), flows)
    status, tabela, notas = run(*line.split(), flows, "--language", "pt")
    assert (status, tabela) == (0, table)
    assert "note: " in notes
    assert "nota: " in notas
    assert not set(notes.splitlines()) & set(notas.splitlines())


def test_a_stream_keeps_its_decimal_points(run, monkeypatch):
    def streamed(language):
        monkeypatch.setattr("sys.stdin", io.StringIO(FLOWS.iloc[:, 0].to_csv() + "2050-01,oops\n"))
        return run("stream", "--window", 6, "--language", language)

    (_, table, _), (status, tabela, notas) = streamed("en"), streamed("pt")
    assert (status, tabela) == (0, table)
    assert "aviso: a linha 170 tem um valor que não é número" in notas


def test_a_batch_resumes_in_another_language(run, write, tmp_path, monkeypatch):
    def elsewhere(tasks, _):
        """As a worker does: it gets a copy of the task, and speaks English of itself."""
        for task in tasks:
            with speaking(ENGLISH):
                result = pickle.dumps(analyse(pickle.loads(pickle.dumps(task))))
            yield task, pickle.loads(result)

    def batch(folder, language):
        brief = ["--model", "par", "--origins", 4, "--horizon", 2]
        told = run("batch", file, "--output", tmp_path / folder, "--language", language, *brief)[2]
        files = (tmp_path / folder).rglob("*.*")
        return told, {path.name: path.read_bytes() for path in files if path.is_file()}

    monkeypatch.setattr(batch_command, "locally", elsewhere)
    pair = FLOWS.set_axis(["whole", "short"], axis=1)
    pair.iloc[6:, 1] = None
    file = write(pair.to_csv(), "pair.csv")
    (_, english), (told, portuguese) = batch("en", "en"), batch("pt", "pt")
    assert "falhou: “short” em pair.csv" in told
    assert english.pop("failed.csv") != portuguese.pop("failed.csv")
    assert english == portuguese
    assert "Resuming: 1 of 2" in batch("pt", "en")[0]


@pytest.mark.parametrize(("cookie", "expected"), [("", PORTUGUESE), ("en", ENGLISH)])
def test_the_servers_language_yields_only_to_the_switch(cookie, expected):
    server = flask.Flask(__name__)
    server.config[DEFAULT_LANGUAGE] = "pt-BR"
    headers = {"Accept-Language": "en-GB", "Cookie": f"{COOKIE}={cookie}"}
    with server.test_request_context(headers=headers):
        assert preferred_language() is expected


def in_both(analyses, make):
    made = []
    for language, analysis in analyses.items():
        with speaking(language):
            made.append(make(analysis))
    return made


def test_scripts_projects_and_links_are_the_same(analyses):
    def stored(analysis):
        saved = project.save(project.Project(analysis.source, analysis.settings))
        manifest = zipfile.ZipFile(io.BytesIO(saved)).read("project.json")
        return to_script(analysis), manifest, project.to_link(project.state(analysis.settings, {}))

    english, portuguese = in_both(analyses, stored)
    assert english == portuguese


@pytest.mark.parametrize("name", [name for name in TABLES if name != "search"])
def test_the_pages_tables_differ_only_in_their_flags(analyses, name):
    def exported(analysis):
        return to_csv(TABLES[name].build(analysis).drop(columns="flags", errors="ignore"))

    english, portuguese = in_both(analyses, exported)
    assert english == portuguese


def test_the_report_is_wholly_in_portuguese(analyses):
    with speaking(PORTUGUESE):
        page = to_html(Subject(analyses[ENGLISH], "par", summed=True, level=1234.5))
    text = re.sub(r"<(script|style).*?</\1>|<[^>]+>", " ", page, flags=re.DOTALL)
    assert '<html lang="pt-BR">' in page
    assert re.search(r"Gerado em \d\d/\d\d/\d{4}", text)
    assert "1.234,5" in text
    assert "Tendência" in text
    assert not re.findall(r"\b(?:the|of|and|is|to|by|mean|months?|Trend|Feb|\d{4}-\d\d)\b", text)
    locale = json.loads(re.search(r"^const locale = (.*);$", page, re.MULTILINE)[1])
    assert locale["format"]["shortMonths"][1] == "fev"


def test_the_workbook_translates_its_words_and_keeps_its_data(analyses):
    def written(analysis):
        return to_workbook(analysis, summary_of(Subject(analysis, "par")))

    files = [io.BytesIO(content) for content in in_both(analyses, written)]
    english, portuguese = map(CalamineWorkbook.from_filelike, files)
    assert portuguese.sheet_names[:2] == ["Resumo", "Previsões"]
    assert not set(english.sheet_names) & set(portuguese.sheet_names)
    summary = portuguese.get_sheet_by_index(0).to_python()
    assert ["Série", "Estatística", "Unidade"] in [row[:3] for row in summary]
    assert ["Soma de todas as séries", "média"] in [row[:2] for row in summary]
    groups = portuguese.get_sheet_by_name("Grupos").to_python()
    assert groups == english.get_sheet_by_name("Groups").to_python()
    assert isinstance(groups[1][0], datetime.date)
    assert isinstance(groups[1][1], float)
    assert b"dd/mm/yyyy" in zipfile.ZipFile(files[1]).read("xl/styles.xml")


def test_the_server_refuses_its_file_in_the_language_asked_for(run, write, monkeypatch, tmp_path):
    monkeypatch.setenv("SSA_WORKBENCH_HOME", str(tmp_path))
    empty = write("", "empty.csv")
    status, _, error = run(empty, "--no-browser", "--port", "0", "--language", "pt")
    assert status == 2
    assert "vazio" in error


def test_the_report_words_a_stored_title_and_range():
    source = Source((File("Pasted table", FLOWS.to_csv().encode()),))
    data = DataSettings(selection=Selection(start="1931-02", end="1944-6-15"))
    analysis = editing.opened(Analysis(source, Settings(data, forecast=BRIEF))).analysis
    with speaking(PORTUGUESE):
        assert summary_of(Subject(analysis, "par")).title == "Tabela colada"
        assert {"fev/1931", "15/06/1944"} <= {value for _, value in in_words(analysis)}
