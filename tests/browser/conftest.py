import pytest

from components.server import create_app
from components.workspace import Workspace
from ssa_core.series.examples import simulated_ena

from .page import Page


@pytest.fixture
def page(dash_duo, tmp_path):
    """The dashboard on its default example. The console must be clean afterwards."""
    workspace = Workspace()
    dash_duo.server(create_app(workspace=workspace))
    page = Page(dash_duo.driver).open(dash_duo.server.url)
    page.download_to(tmp_path / "downloads")
    yield page
    workspace.jobs.close()
    assert page.console() == []


@pytest.fixture
def rivers(write):
    """Thirty years of four simulated subsystems."""
    return write(simulated_ena(30).to_csv(), "rivers.csv")
