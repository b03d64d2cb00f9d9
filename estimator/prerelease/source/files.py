"""Finding a project's own source files."""

import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

from pathspec import GitIgnoreSpec

from estimator.errors import InputError

FOREIGN_FOLDERS = frozenset({"__pycache__", "node_modules", "site-packages", "dist-packages", "CMakeFiles"})
FOREIGN_MARKS = ("pyvenv.cfg", "CMakeCache.txt", "CACHEDIR.TAG")  # of an environment, a build and a cache
GENERATED_NAME = re.compile(r"(_pb2(_grpc)?\.py|\.pb(-c)?\.(c|cc|h)|\.(tab|yy)\.[ch]|^(moc|qrc)_.*\.cpp)$")
OPENING_COMMENTS = re.compile(
    r"""(?:\s+|//[^\n]*|\#[^\n]*|/\*.*?(?:\*/|\Z)|r?\"\"\".*?(?:\"\"\"|\Z)|r?'''.*?(?:'''|\Z))*""", re.DOTALL
)
GENERATED_MARK = re.compile(
    r"@generated|do not edit|\bmade by gnu bison"
    r"|(^[^\w\n]*|\b(file|code|header|module) (is |was |has been )?|\bthis is an? )"
    r"((auto|machine|automatically)[- ]?generated|generated (by|from|with|automatically|file|code))",
    re.IGNORECASE | re.MULTILINE,
)
WRAPPED_SENTENCE = re.compile(r"(?<=[^\n]{39}[a-z,])[ \t]*\n[^\w\n]*(?=[a-z])")
OPENING_CHARACTERS = 4_000

Decode = Callable[[bytes], str]  # raises ValueError where it cannot tell the encoding
Ignores = tuple[tuple[Path, GitIgnoreSpec], ...]  # each with the folder that it is relative to, outermost first


def find_sources(
    root: Path, suffixes: Collection[str], exclude: Sequence[str], decode: Decode
) -> Iterator[tuple[Path, str | None]]:
    """Yield (file, None) once for each source file under the absolute path `root`.

    A folder that cannot be listed is yielded as (folder, reason).
    """
    try:
        excluded: Ignores = ((root, GitIgnoreSpec.from_lines(exclude)),)
    except (ValueError, re.error) as error:
        raise InputError(f"--exclude: {error}") from None
    pending = [(root, _inherited_ignores(root, decode))]
    while pending:
        folder, ignores = pending.pop()
        ignores += _read_ignores(folder, ".gitignore", decode)
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            yield folder, error.strerror
            continue
        if folder != root and any(entry.name in FOREIGN_MARKS for entry in entries):
            continue
        for entry in entries:
            path, is_folder = Path(entry.path), entry.is_dir(follow_symlinks=False)
            wanted = entry.name not in FOREIGN_FOLDERS if is_folder else path.suffix.lower() in suffixes
            if not wanted or entry.name.startswith(".") or _is_ignored(path, is_folder, ignores + excluded):
                continue
            if is_folder:
                pending.append((path, ignores))
            elif not (entry.is_symlink() and _leads_to_source(path, root, suffixes)):
                yield path, None


def is_generated(name: str, source: str) -> bool:
    """Return whether a file is generated, judging by its name and by the comments before its first code."""
    opening = OPENING_COMMENTS.match(source[:OPENING_CHARACTERS])
    comments = WRAPPED_SENTENCE.sub(" ", opening[0] if opening else "")
    return bool(GENERATED_NAME.search(name) or GENERATED_MARK.search(comments))


def _leads_to_source(link: Path, root: Path, suffixes: Collection[str]) -> bool:
    target = Path(os.path.realpath(link))
    return target != link and target.is_relative_to(root) and target.suffix.lower() in suffixes


def _inherited_ignores(root: Path, decode: Decode) -> Ignores:
    """Return the ignore rules of the repository around `root`.

    They are dropped if they ignore `root` itself, since the user asked for it.
    """
    repository = next((folder for folder in (root, *root.parents) if (folder / ".git").exists()), None)
    if repository is None:
        return ()
    ignores = _read_ignores(repository, ".git/info/exclude", decode)
    for folder in reversed(root.parents):
        if folder.is_relative_to(repository):
            ignores += _read_ignores(folder, ".gitignore", decode)
    return () if root != repository and _is_ignored(root, True, ignores) else ignores


def _read_ignores(folder: Path, name: str, decode: Decode) -> Ignores:
    try:
        lines = decode((folder / name).read_bytes()).splitlines() if (folder / name).is_file() else []
    except (OSError, ValueError):
        return ()
    return ((folder, GitIgnoreSpec.from_lines(filter(_is_pattern, lines))),) if lines else ()


def _is_pattern(line: str) -> bool:
    """Return whether a line is a valid ignore pattern. Git too skips a malformed one."""
    try:
        GitIgnoreSpec.from_lines([line])
    except (ValueError, re.error):
        return False
    return True


def _is_ignored(path: Path, is_folder: bool, ignores: Ignores) -> bool:
    for folder, patterns in reversed(ignores):
        verdict = patterns.check_file(path.relative_to(folder).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False
