import pytest
from selenium import webdriver

from ssa_core.series.examples import simulated_ena

from .page import Page, chrome_options
from .server import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("home")) as server:
        yield server


@pytest.fixture
def page(dash_br, server, tmp_path):
    """The dashboard on its default example. The console must be clean afterwards."""
    page = Page(dash_br.driver).open(server.url)
    page.download_to(tmp_path / "downloads")
    yield page
    assert page.console() == []


@pytest.fixture
def stranger(page):
    """A second browser, which shares nothing with the first."""
    with webdriver.Chrome(options=chrome_options()) as driver:
        yield Page(driver)


@pytest.fixture
def rivers(write):
    """Thirty years of four simulated subsystems."""
    return write(simulated_ena(30).to_csv(), "rivers.csv")
