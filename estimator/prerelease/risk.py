"""A prediction for a source file or tree, with its files and functions ranked."""

import codecs
import os
import stat
import sys
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path

from msgspec.structs import replace

from estimator.errors import InputError
from estimator.prerelease.prediction import (
    FileRisk,
    FunctionRisk,
    Prediction,
    Predictor,
    Remark,
    complexity_factor,
    summed,
)
from estimator.prerelease.source.counting import SYNTAXES, CountedFile, count_source
from estimator.prerelease.source.files import Decode, find_sources, is_generated

LARGEST_BYTES = 10 * 2**20  # a syntax tree takes about a hundred times the memory of its text


def predict_source(
    path: Path, predictor: Predictor, exclude: Sequence[str], decode: Decode, progress: Callable[[int, int], None]
) -> Prediction:
    counted, skipped = _count_files(path, exclude, decode, progress)
    if not counted:
        reason = f" ({skipped[0].path}: {skipped[0].reason})" if skipped else ", or all of it is ignored"
        raise InputError(f"{path} holds no C, C++ or Python source to count{reason}")
    files = [FileRisk(name, predictor.faults(file.metrics), file.metrics) for name, file in counted.items()]
    functions = [
        FunctionRisk(
            name,
            function.name,
            function.line,
            predictor.faults(function.metrics),
            function.metrics,
            function.complexity,
        )
        for name, file in counted.items()
        for function in file.functions
    ]
    return replace(
        predictor.predict(summed(file.metrics for file in files)),
        complexity_factor=complexity_factor([function.complexity for function in functions]),
        files=sorted(files, key=lambda file: -file.faults),
        functions=sorted(functions, key=lambda function: -function.faults),
        parse_errors=[Remark(name, f"line {file.error_line}") for name, file in counted.items() if file.error_line],
        skipped=skipped,
    )


def _count_files(
    path: Path, exclude: Sequence[str], decode: Decode, progress: Callable[[int, int], None]
) -> tuple[dict[str, CountedFile], list[Remark]]:
    """Return the counts of each source file by name, and the files skipped with their reasons."""
    if not path.exists():
        raise InputError(f"{path}: no such file or folder")
    is_tree = path.is_dir()
    root = (path if is_tree else path.parent).resolve()
    if not is_tree and path.suffix.lower() not in SYNTAXES:
        raise InputError(f"{path} is not named as C, C++ or Python source is: {' '.join(SYNTAXES)}")
    found = sorted(find_sources(root, SYNTAXES, exclude, decode)) if is_tree else [(root / path.name, None)]
    is_own = cache(partial(_is_own_module, root))
    counted, skipped = {}, []
    for done, (file, problem) in enumerate(found):
        progress(done, len(found))
        name = os.fsencode(file.relative_to(root).as_posix()).decode(errors="backslashreplace")
        try:
            if problem is None:
                source = _read(file, decode)
                if is_tree and is_generated(file.name, source):
                    problem = "generated"
                else:
                    counted[name] = count_source(source, file.suffix.lower(), partial(is_own, file.parent))
        except OSError as error:
            problem = error.strerror
        except InputError as error:
            problem = str(error)
        if problem:
            skipped.append(Remark(name, problem))
    return counted, skipped


def _read(file: Path, decode: Decode) -> str:
    status = file.stat()
    if not stat.S_ISREG(status.st_mode):
        raise InputError("not a regular file")
    if status.st_size > LARGEST_BYTES:
        raise InputError(f"larger than {LARGEST_BYTES // 2**20} MB")
    data = file.read_bytes()
    try:
        source = decode(data)
    except ValueError:  # the syntax is ASCII, so any code page gives the same counts
        source = data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    if "\0" in source:
        raise InputError("not text")
    return source.rstrip("\x1a")  # DOS's end-of-file mark


def _is_own_module(root: Path, folder: Path, module: str) -> bool:
    """Return whether a file in `folder` finds the module in the project: beside it, in a folder above, or under src."""
    if module == root.name and module not in sys.stdlib_module_names:
        return True
    homes = [root / "src"]
    for home in (folder, *folder.parents):
        if not (home / "__init__.py").exists():  # a package's siblings are not on the import path
            homes.append(home)
            if root.is_relative_to(home):
                break
        elif home == root and module not in sys.stdlib_module_names:
            homes.append(home)
    return any(_holds_module(home, module) for home in homes)


def _holds_module(home: Path, module: str) -> bool:
    try:
        return (home / f"{module}.py").is_file() or any((home / module).glob("*.py"))
    except OSError:  # such as a name too long for a file
        return False
