"""What the counting rules of every language write to, and the walk that applies them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace
from tree_sitter import Node

from estimator.prerelease.prediction import Metrics, level_weight

SCOPE_PARTS = 12  # names are cut to their innermost parts, so that deep nesting costs no more than its length

Name = tuple[str, ...]


@dataclass
class Loop:
    level: int
    conditionals: int = 0  # those in no deeper loop


class Call(NamedTuple):
    name: Name
    arguments: int
    scopes: tuple[Name, ...]  # where the name may be defined, nearest first


@dataclass(eq=False)
class Function:
    """A function, or the code outside all of them."""

    name: Name = ()
    line: int = 0
    parameters: int | None = None  # None where functions are not told apart by their parameters
    counts: Metrics = field(default_factory=Metrics)  # z2 holds every conditional outside a loop
    loops: list[Loop] = field(default_factory=list)
    calls: set[Call] = field(default_factory=set)

    @property
    def complexity(self) -> int:
        """Return McCabe's cyclomatic number."""
        return 1 + int(self.counts.z2) + sum(1 + loop.conditionals for loop in self.loops)

    def metrics(self, recursive: bool) -> Metrics:
        """Return the function's z1 to z9. Recursion counts as one more loop level around the whole body."""
        levels = max((loop.level for loop in self.loops), default=0) + recursive
        weighted = [(level_weight(loop.level + recursive, levels), loop.conditionals) for loop in self.loops]
        z1 = sum(weight * conditionals for weight, conditionals in weighted)
        z9 = sum(weight for weight, conditionals in weighted if not conditionals)
        if recursive:
            return replace(self.counts, z1=z1 + self.counts.z2 * level_weight(1, levels), z2=0, z9=z9)
        return replace(self.counts, z1=z1, z9=z9)


@dataclass
class SourceFile:
    is_own: Callable[[str], bool]  # whether a top-level Python module is the project's
    functions: list[Function] = field(default_factory=lambda: [Function()])
    classes: set[Name] = field(default_factory=set)
    streams: set[str] = field(default_factory=set)  # C++ variables of a stream type
    comment_lines: set[int] = field(default_factory=set)


class Place(NamedTuple):
    """The context of a syntax node: its file, function, scope and loop."""

    file: SourceFile
    function: Function
    scope: Name = ()
    loop: Loop | None = None
    in_increment: bool = False  # the last clause of a `for`, which is counted as part of the loop

    @property
    def counts(self) -> Metrics:
        return self.function.counts

    def compute(self, operators: int = 1) -> None:
        if not self.in_increment:
            self.counts.z6 += operators

    def in_scope(self, name: Name) -> "Place":
        return self._replace(scope=(self.scope + name)[-SCOPE_PARTS:])

    def in_function(self, name: Name, node: Node, parameters: int | None = None) -> "Place":
        scope = self.in_scope(name).scope
        function = Function(scope, node.start_point[0] + 1, parameters)
        self.file.functions.append(function)
        return Place(self.file, function, scope)

    def in_loop(self) -> "Place":
        loop = Loop(self.loop.level + 1 if self.loop else 1)
        self.function.loops.append(loop)
        return self._replace(loop=loop)

    def scopes(self) -> tuple[Name, ...]:
        """Return the enclosing scopes, innermost first."""
        return tuple(self.scope[:length] for length in range(len(self.scope), -1, -1))


# A rule counts a node. It returns None to go on to the node's children in the same place, or else what to visit.
Visits = Iterable[tuple[Node, Place]]
Rule = Callable[[Node, Place], Visits | None]


def walk(root: Node, file: SourceFile, rules: Mapping[str, Rule]) -> None:
    """Apply the rules in the order of the text, with a stack of our own: source can nest deeper than Python's."""
    stack = [(root, Place(file, file.functions[0]))]
    while stack:
        node, place = stack.pop()
        rule = rules.get(node.type)
        visits = rule(node, place) if rule else None
        if visits is not None:
            stack += reversed(list(visits))
        elif node.named_child_count:
            stack += [(child, place) for child in reversed(node.named_children)]


def children(node: Node, place: Place) -> Visits:
    return [(child, place) for child in node.named_children]


def text(node: Node | None) -> str:
    return node.text.decode(errors="replace") if node and node.text else ""


def field_type(node: Node, name: str) -> str:
    child = node.child_by_field_name(name)
    return child.type if child else ""


def loop(node: Node, place: Place) -> Visits:
    inside, increment = place.in_loop(), node.child_by_field_name("update")
    stepping = inside._replace(in_increment=True)
    return [(child, stepping if child == increment else inside) for child in node.named_children]


def conditional(node: Node, place: Place) -> None:
    if place.loop:
        place.loop.conditionals += 1
    else:
        place.counts.z2 += 1


def computation(node: Node, place: Place) -> None:
    place.compute()


def data_handling(node: Node, place: Place) -> None:
    place.counts.z7 += 1


def comment(node: Node, place: Place) -> None:
    lines = set(range(node.start_point[0], node.end_point[0] + 1)) - place.file.comment_lines
    place.counts.z8 += len(lines)
    place.file.comment_lines |= lines
