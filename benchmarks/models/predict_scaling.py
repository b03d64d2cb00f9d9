"""Is the time of `failcast predict` in proportion to the size of the source?

python -m benchmarks.models.predict_scaling [FOLDER ...]    (the standard library and /usr/include by default)

Files are grouped by size. The peer is tree-sitter parsing the same text and counting nothing.
"""

import sys
import sysconfig
from collections import defaultdict
from pathlib import Path
from time import process_time

from tree_sitter import Parser

from estimator.prerelease.source.counting import SYNTAXES, count_source
from estimator.prerelease.source.files import find_sources
from failcast.cli.terminal.console import progress

CLASSES = {10_000: "under 10 kB", 100_000: "10 to 100 kB", float("inf"): "over 100 kB"}


def cpu_seconds(work, *arguments):
    start = process_time()
    work(*arguments)
    return process_time() - start


def measure(root):
    rows = defaultdict(list)
    files = [file for file, problem in find_sources(root, SYNTAXES, [], bytes.decode) if not problem and file.is_file()]
    with progress(root.name) as advance:
        for done, file in enumerate(files):
            advance(done, len(files))
            data, suffix = file.read_bytes(), file.suffix.lower()
            counting = cpu_seconds(count_source, data.decode(errors="replace"), suffix)
            parsing = cpu_seconds(Parser(SYNTAXES[suffix].grammars[0]).parse, data)
            rows[next(limit for limit in CLASSES if len(data) < limit)].append((len(data) / 1e6, counting, parsing))
    for limit, timings in sorted(rows.items()):
        size, counting, parsing = map(sum, zip(*timings, strict=True))
        cells = (root.name, CLASSES[limit], len(timings), f"{size:.1f}", f"{counting / size:.2f}")
        print("|", " | ".join(map(str, cells)), f"| {counting / parsing:.1f} |", flush=True)


if __name__ == "__main__":
    print("| Tree | File size | Files | MB | CPU s per MB | Times parsing alone |\n|---|---|---|---|---|---|")
    for folder in sys.argv[1:] or [sysconfig.get_path("stdlib"), "/usr/include"]:
        measure(Path(folder).resolve())
