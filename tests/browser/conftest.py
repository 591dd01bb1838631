import pytest
from dash.testing.browser import Browser
from selenium import webdriver

from ssa_core.series.examples import simulated_ena

from .page import Page, chrome_options
from .server import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("home")) as server:
        yield server


@pytest.fixture(scope="session")
def driver(tmp_path_factory):
    """One browser for all the tests: starting it takes as long as most of them."""
    downloads = str(tmp_path_factory.mktemp("downloads"))
    with Browser(
        "chrome", options=[chrome_options()], download_path=downloads, percy_run=False
    ) as browser:
        browser.driver.implicitly_wait(0)
        yield browser.driver


@pytest.fixture
def page(driver, server, tmp_path):
    """A first visit, in a tab of its own. The console must be clean afterwards."""
    blank = driver.current_window_handle
    driver.switch_to.new_window("tab")
    try:
        driver.execute_cdp_cmd("Network.clearBrowserCookies", {})
        driver.execute_cdp_cmd(
            "Storage.clearDataForOrigin",
            {"origin": server.url.rstrip("/"), "storageTypes": "local_storage"},
        )
        page = Page(driver)
        page.console()
        page.open(server.url).download_to(tmp_path / "downloads")
        yield page
        page.cancel_work()
        assert page.console() == []
    finally:
        driver.close()
        driver.switch_to.window(blank)


@pytest.fixture
def stranger(page):
    """A second browser, which shares nothing with the first."""
    with webdriver.Chrome(options=chrome_options()) as driver:
        stranger = Page(driver)
        yield stranger
        stranger.cancel_work()


@pytest.fixture
def rivers(write):
    """Thirty years of four simulated subsystems."""
    return write(simulated_ena(30).to_csv(), "rivers.csv")
