"""What a Jupyter kernel needs to run the checkout as if it were installed."""

import os

from .reference import ROOT


def kernel_environment(folder):
    """Jupyter's own files go to `folder` too, so that no setting of the user's counts or changes."""
    site = folder / "site"
    site.mkdir()
    (site / "ssa_workbench").symlink_to(ROOT / "components")
    (site / "ssa_core").symlink_to(ROOT / "ssa_core")
    homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    own = {name: str(folder / name.lower()) for name in [*homes, "SSA_WORKBENCH_HOME"]}
    return os.environ | own | {"PYTHONPATH": str(site), "TMPDIR": str(folder)}
