import gc
import os

import pytest
from hypothesis import HealthCheck, Phase, settings

from reportgen.render.pdf import _styling

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """One cache for the run, shared by its processes, and never the user's own."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if os.environ.get("PYTEST_XDIST_WORKER") else folder
    os.environ["REPORTGEN_CACHE"] = str(folder / "cache")


@pytest.fixture(scope="session", autouse=True)
def english_messages():
    os.environ.pop("REPORTGEN_LANG", None)


@pytest.fixture(scope="session", autouse=True)
def fonts_released():
    """WeasyPrint cannot remove its font files once the interpreter is closing."""
    yield
    _styling.cache_clear()
    gc.collect()
