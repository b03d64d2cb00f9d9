"""Which functions of a file call themselves, directly or through one another."""

from collections import defaultdict
from collections.abc import Sequence

import networkx as nx

from estimator.prerelease.source.tally import Call, Function, Name


def recursive_functions(functions: Sequence[Function]) -> set[Function]:
    by_name: dict[Name, list[Function]] = defaultdict(list)
    by_signature: dict[tuple[Name, int | None], list[Function]] = defaultdict(list)
    for function in functions:
        by_name[function.name].append(function)
        by_signature[function.name, function.parameters].append(function)

    def callee(call: Call) -> Function | None:
        """Return the function that a call reaches.

        The result is None if it is in another file, or if only types could tell its overloads apart.
        """
        name = next((scope + call.name for scope in call.scopes if scope + call.name in by_name), None)
        if name is None:
            return None
        last = by_name[name][-1]
        if last.parameters is None:
            return last
        if len(by_name[name]) == 1:
            return last if call.arguments <= last.parameters else None
        overloads = by_signature[name, call.arguments]
        return overloads[0] if len(overloads) == 1 else None

    calls: nx.DiGraph[Function] = nx.DiGraph()
    calls.add_edges_from((caller, called) for caller in functions for call in caller.calls if (called := callee(call)))
    cycles = (group for group in nx.strongly_connected_components(calls) if len(group) > 1)
    return set(nx.nodes_with_selfloops(calls)).union(*cycles)
