import subprocess
import sys
from pathlib import Path

import pytest


def run(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False)


@pytest.mark.parametrize("own", ["storage.py", "ingest/__init__.py"])
@pytest.mark.parametrize("use", ["import failcast; failcast.forecast", "from failcast.api import forecast"])
def test_a_users_module_of_one_of_our_names_is_pointed_out(own, use):
    Path(own).parent.mkdir(exist_ok=True)
    Path(own).touch()
    Path("script.py").write_text(use)
    assert f"{Path(own).resolve()} hides failcast's own package" in run("script.py").stderr.splitlines()[-1]


def test_the_command_says_so_in_one_line_and_the_advice_works():
    Path("storage.py").touch()
    done = run("-m", "failcast", "--version")
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert run("-P", "-m", "failcast", "--version").returncode == 0


def test_a_folder_of_data_is_in_nobodys_way():
    Path("storage").mkdir()
    assert run("-m", "failcast", "--version").returncode == 0
