import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.conftest import ROOT

PACKAGES = ("dashboards", "estimator", "failcast", "ingest", "simulator", "storage")


def run(*command, status=0):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


@pytest.mark.timeout(480)
@pytest.mark.slow
def test_the_wheel_holds_every_file_and_runs_the_demo_with_no_extras():
    run(sys.executable, "-m", "build", "--wheel", "--outdir", "dist", ROOT)
    [wheel] = Path("dist").glob("*.whl")
    ours = {path for package in PACKAGES for path in ROOT.glob(f"{package}/**/*.*") if "__pycache__" not in path.parts}
    assert {path.relative_to(ROOT).as_posix() for path in ours} <= set(zipfile.ZipFile(wheel).namelist())

    run(sys.executable, "-m", "venv", "--without-pip", "clean")
    run(sys.executable, "-m", "pip", "--python", "clean", "install", "--quiet", "--no-compile", wheel)
    assert "FIRING" in run("clean/bin/failcast", "demo", "--exit")
    assert "'predict' extra" in run("clean/bin/failcast", "predict", ROOT / "examples", status=2)
    assert "'dask' extra" in run(
        "clean/bin/failcast", "estimate", "--once", "--scheduler", "tcp://127.0.0.1:1", status=2
    )
    shutil.rmtree("clean")
