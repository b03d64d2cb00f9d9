"""The counts of one source file."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import tree_sitter_c
import tree_sitter_cpp
import tree_sitter_python
from tree_sitter import Language, Node, Parser

from estimator.prerelease.prediction import Metrics, summed
from estimator.prerelease.source import c_rules, python_rules
from estimator.prerelease.source.recursion import recursive_functions
from estimator.prerelease.source.tally import Rule, SourceFile, walk


class Syntax(NamedTuple):
    grammars: tuple[Language, ...]  # the first that parses cleanly is used, or else the very first
    rules: Mapping[str, Rule]
    separator: str


C, CPP = Language(tree_sitter_c.language()), Language(tree_sitter_cpp.language())
PYTHON = Syntax((Language(tree_sitter_python.language()),), python_rules.RULES, ".")
CPP_SUFFIXES = (".cc", ".cpp", ".cxx", ".c++", ".hh", ".hpp", ".hxx", ".h++", ".ipp", ".tcc", ".tpp", ".inl", ".ino")
SYNTAXES = {
    ".c": Syntax((C, CPP), c_rules.RULES, "::"),
    ".h": Syntax((CPP, C), c_rules.RULES, "::"),
    **dict.fromkeys(CPP_SUFFIXES, Syntax((CPP,), c_rules.RULES, "::")),
    ".py": PYTHON,
    ".pyw": PYTHON,
}
# The grammars cannot parse a brace that opens in one #ifdef and closes in another, as it does in most C headers.
LINKAGE_GUARD = re.compile(r'(__cplusplus\b[^\n]{0,80}\n\s{0,80})(extern\s+"C"\s*\{|\})(?=[^\n]{0,80}\n\s*#\s*endif)')


class CountedFunction(NamedTuple):
    name: str
    line: int
    metrics: Metrics
    complexity: int


class CountedFile(NamedTuple):
    metrics: Metrics
    functions: list[CountedFunction]
    error_line: int | None  # of the first thing that does not parse


def count_source(source: str, suffix: str, is_own: Callable[[str], bool] = lambda module: False) -> CountedFile:
    """Count z1 to z9 for a source file and each of its functions.

    `suffix` is a key of SYNTAXES, and `is_own` says whether a top-level Python module is the project's.
    """
    syntax = SYNTAXES[suffix]
    root = _parse((_without_linkage_guards(source) + "\n").encode(errors="replace"), syntax.grammars)
    file = SourceFile(is_own)
    walk(root, file, syntax.rules)
    recursive = recursive_functions(file.functions)
    counted = [
        CountedFunction(
            syntax.separator.join(function.name),
            function.line,
            function.metrics(function in recursive),
            function.complexity,
        )
        for function in file.functions
    ]
    return CountedFile(summed(function.metrics for function in counted), counted[1:], _error_line(root))


def _without_linkage_guards(source: str) -> str:
    braces = [brace for _, brace in LINKAGE_GUARD.findall(source)]
    if 2 * braces.count("}") != len(braces):
        return source
    return LINKAGE_GUARD.sub(lambda match: match[1] + "\n" * match[2].count("\n"), source)


def _parse(source: bytes, grammars: tuple[Language, ...]) -> Node:
    roots = []
    for grammar in grammars:
        roots.append(Parser(grammar).parse(source).root_node)
        if not roots[-1].has_error:
            return roots[-1]
    return roots[0]


def _error_line(node: Node) -> int | None:
    if not node.has_error:
        return None
    while faulty := next((child for child in node.children if child.has_error), None):
        node = faulty
    return node.start_point[0] + 1
