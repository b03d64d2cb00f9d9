"""The counting rules for Python."""

from tree_sitter import Node

from estimator.prerelease.source import tally
from estimator.prerelease.source.tally import Call, Place, Rule, Visits, children, field_type, text

INPUT_OUTPUT = frozenset({"print", "input", "open"})
INPUT_OUTPUT_METHODS = frozenset(
    """open close read readline readlines readinto write writelines flush read_text read_bytes write_text write_bytes
    send sendall sendto recv recvfrom recv_into""".split()  # noqa: SIM905
)
COMPREHENSIONS = ("list_comprehension", "set_comprehension", "dictionary_comprehension", "generator_expression")


def _function(node: Node, place: Place) -> Visits:
    return children(node, place.in_function((text(node.child_by_field_name("name")),), node))


def _class(node: Node, place: Place) -> Visits:
    inside = place.in_scope((text(node.child_by_field_name("name")),))
    place.file.classes.add(inside.scope)
    return children(node, inside)


def _loop(node: Node, place: Place) -> Visits:
    """Visit a loop's parts. Its `else` runs after the loop, so it counts as outside."""
    inside = place.in_loop()
    return [(child, place if child.type == "else_clause" else inside) for child in node.named_children]


def _comprehension(node: Node, place: Place) -> Visits:
    """Visit a comprehension as nested loops. Each `for` nests in the one before, and the element is innermost."""
    element, visits = node.child_by_field_name("body"), []
    for child in node.named_children:
        if child != element:
            visits.append((child, place := place.in_loop() if child.type == "for_in_clause" else place))
    return [*visits, (element, place)] if element else visits


def _case(node: Node, place: Place) -> None:
    if [text(child) for child in node.named_children if child.type == "case_pattern"] != ["_"]:
        tally.conditional(node, place)


def _import(node: Node, place: Place) -> None:
    for module in node.children_by_field_name("module_name") or node.children_by_field_name("name"):
        package = text(module.child_by_field_name("name") or module).partition(".")[0].strip()
        if module.type == "relative_import" or place.file.is_own(package):
            place.counts.z3 += 1
        else:
            place.counts.z4 += 1


def _call(node: Node, place: Place) -> None:
    callee = node.child_by_field_name("function")
    if callee and callee.type == "identifier":
        name = text(callee)
        place.counts.z5 += name in INPUT_OUTPUT
        scopes = tuple(scope for scope in place.scopes() if scope not in place.file.classes)
        place.function.calls.add(Call((name,), 0, scopes))
    elif callee and callee.type == "attribute":
        name = text(callee.child_by_field_name("attribute"))
        place.counts.z5 += name in INPUT_OUTPUT_METHODS
        if field_type(callee, "object") == "identifier":
            owner = text(callee.child_by_field_name("object"))
            own_class = next((scope for scope in place.scopes() if scope in place.file.classes), None)
            if own_class and owner in ("self", "cls", own_class[-1]):
                place.function.calls.add(Call((name,), 0, (own_class,)))


def _print_statement(node: Node, place: Place) -> None:
    place.counts.z5 += 1


def _unary(node: Node, place: Place) -> None:
    operator = field_type(node, "operator")
    place.compute(operator == "~" or (operator == "-" and field_type(node, "argument") not in ("integer", "float")))


def _comparison(node: Node, place: Place) -> None:
    place.counts.z7 += sum(not operand.is_extra for operand in node.named_children) - 1


def _augmented_assignment(node: Node, place: Place) -> None:
    place.compute()
    place.counts.z7 += 1


RULES: dict[str, Rule] = {
    "function_definition": _function,
    "class_definition": _class,
    **dict.fromkeys(("for_statement", "while_statement"), _loop),
    **dict.fromkeys(COMPREHENSIONS, _comprehension),
    **dict.fromkeys(("if_statement", "elif_clause", "conditional_expression", "if_clause"), tally.conditional),
    "case_clause": _case,
    **dict.fromkeys(("import_statement", "import_from_statement"), _import),
    "call": _call,
    "print_statement": _print_statement,
    **dict.fromkeys(("binary_operator", "boolean_operator", "not_operator"), tally.computation),
    "unary_operator": _unary,
    "comparison_operator": _comparison,
    **dict.fromkeys(("assignment", "named_expression"), tally.data_handling),
    "augmented_assignment": _augmented_assignment,
    "type": lambda node, place: (),  # the | of `int | None` computes nothing
    "comment": tally.comment,
}
