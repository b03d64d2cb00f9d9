"""The counting rules for C and C++."""

from tree_sitter import Node

from estimator.prerelease.source import tally
from estimator.prerelease.source.tally import Call, Name, Place, Rule, Visits, children, field_type, text

INPUT_OUTPUT = frozenset(
    """printf fprintf dprintf vprintf vfprintf vdprintf wprintf fwprintf printf_s fprintf_s printk print println
    scanf fscanf vscanf vfscanf wscanf fwscanf scanf_s fscanf_s puts fputs fputws putc fputc putchar putwchar
    gets gets_s fgets fgetws getc fgetc getchar getwchar getch ungetc getline getdelim perror syslog
    fopen fopen_s freopen fdopen fclose fread fwrite fflush fseek open close read write pread pwrite readv writev
    lseek ioctl send sendto sendmsg recv recvfrom recvmsg""".split()  # noqa: SIM905
)
INPUT_OUTPUT_METHODS = frozenset({"open", "close", "read", "write", "flush", "getline", "print", "println", "printf"})
STANDARD_STREAMS = frozenset({"cin", "cout", "cerr", "clog", "wcin", "wcout", "wcerr", "wclog"})
ARITHMETIC = frozenset({"+", "-", "*", "/", "%", "&", "|", "^", "bitand", "bitor", "xor"})
LOGICAL = frozenset({"&&", "||", "and", "or"})
COMPARISONS = frozenset({"==", "!=", "<", "<=", ">", ">=", "<=>", "not_eq"})
SHIFTS = ("<<", ">>")
TEMPLATES = ("template_function", "template_method", "template_type")
QUALIFIED = ("qualified_identifier", "nested_namespace_specifier")


def _name(node: Node | None) -> Name:
    """Return the parts of a name such as `a::b<T>::c`, without template arguments; nothing for any other expression."""
    parts, pending = [], [node] if node else []
    while pending:
        node = pending.pop()
        if node.type in QUALIFIED:
            pending += reversed(node.named_children)
        elif node.type in TEMPLATES:
            pending += node.named_children[:1]
        elif node.type.endswith(("identifier", "_name")):
            parts.append(text(node))
        elif node.type == "operator_cast":
            parts.append(f"operator {text(node.child_by_field_name('type'))}")
    return tuple(parts)


def _declared(declarator: Node | None) -> tuple[Name, Node | None]:
    """Return the name inside a declarator, and a function's parameter list. A function pointer gives no list."""
    parameters = None
    while declarator and declarator.type.endswith("declarator"):
        if declarator.type not in ("parenthesized_declarator", "attributed_declarator"):
            parameters = declarator.child_by_field_name("parameters")
        declarator = declarator.child_by_field_name("declarator") or next(iter(declarator.named_children), None)
    return _name(declarator), parameters


def _length(items: Node | None) -> int:
    return sum(not item.is_extra for item in items.named_children) if items else 0


def _function(node: Node, place: Place) -> Visits | None:
    name, parameters = _declared(node.child_by_field_name("declarator"))
    if not name or not node.child_by_field_name("body"):
        return None
    if parameters is None and not name[-1].startswith("operator"):
        return None  # a macro before `namespace` or a class's name makes it parse as a function
    return children(node, place.in_function(name, node, _length(parameters)))


def _scope(node: Node, place: Place) -> Visits:
    return children(node, place.in_scope(_name(node.child_by_field_name("name"))))


def _include(node: Node, place: Place) -> None:
    if field_type(node, "path") == "system_lib_string":
        place.counts.z4 += 1
    else:
        place.counts.z3 += 1


def _preprocessor_condition(node: Node, place: Place) -> Visits:
    condition = node.child_by_field_name("condition")
    if text(condition) == "0":
        return [(other, place) for other in node.children_by_field_name("alternative")]
    return [(child, place) for child in node.named_children if child != condition]


def _case(node: Node, place: Place) -> None:
    if node.child_by_field_name("value"):
        tally.conditional(node, place)


def _declaration(node: Node, place: Place) -> None:
    is_stream = "".join(_name(node.child_by_field_name("type"))[-1:]).endswith("stream")
    for declarator in node.children_by_field_name("declarator"):
        name, parameters = _declared(declarator)
        if is_stream:
            place.file.streams.update(name)
        if parameters is None and "parameter" not in node.type:
            place.counts.z7 += 1


def _assignment(node: Node, place: Place) -> None:
    place.counts.z7 += 1
    place.compute(field_type(node, "operator") != "=")


def _unary(node: Node, place: Place) -> None:
    operator = field_type(node, "operator")
    negates = operator == "-" and field_type(node, "argument") != "number_literal"
    place.compute(negates or operator in ("~", "compl", "!", "not"))


def _binary(node: Node, place: Place) -> Visits | None:
    operator = field_type(node, "operator")
    if operator in SHIFTS:
        return _shifts(node, place)
    place.compute(operator in ARITHMETIC or operator in LOGICAL)
    place.counts.z7 += operator in COMPARISONS
    return None


def _shifts(node: Node, place: Place) -> Visits:
    """Count a chain of << or >>: as one input or output if it works on a stream, and otherwise as arithmetic."""
    operands: list[Node] = []
    shifts = 0
    while node.type == "binary_expression" and field_type(node, "operator") in SHIFTS:
        node, *rest = node.named_children
        operands += reversed(rest)
        shifts += 1
    first = "".join(_name(node)[-1:])
    writes_text = any(operand.type.endswith(("string_literal", "concatenated_string")) for operand in operands)
    if writes_text or first in STANDARD_STREAMS or first in place.file.streams:
        place.counts.z5 += 1
    else:
        place.compute(shifts)
    return [(operand, place) for operand in (node, *reversed(operands))]


def _call(node: Node, place: Place) -> None:
    callee = node.child_by_field_name("function")
    if callee and callee.type == "field_expression":
        name = _name(callee.child_by_field_name("field"))
        place.counts.z5 += "".join(name) in INPUT_OUTPUT_METHODS
        if field_type(callee, "argument") != "this":
            return
    else:
        name = _name(callee)
        place.counts.z5 += "::".join(name).removeprefix("std::") in INPUT_OUTPUT
    if name:
        is_global = callee is not None and callee.type == "qualified_identifier" and not field_type(callee, "scope")
        scopes = ((),) if is_global else place.scopes()[1:]
        place.function.calls.add(Call(name, _length(node.child_by_field_name("arguments")), scopes))


RULES: dict[str, Rule] = {
    "function_definition": _function,
    **dict.fromkeys(("namespace_definition", "class_specifier", "struct_specifier", "union_specifier"), _scope),
    **dict.fromkeys(("for_statement", "for_range_loop", "while_statement", "do_statement"), tally.loop),
    **dict.fromkeys(("if_statement", "conditional_expression"), tally.conditional),
    "case_statement": _case,
    "preproc_include": _include,
    **dict.fromkeys(("preproc_if", "preproc_elif"), _preprocessor_condition),
    "call_expression": _call,
    "binary_expression": _binary,
    "unary_expression": _unary,
    "update_expression": tally.computation,
    "assignment_expression": _assignment,
    **dict.fromkeys(
        ("declaration", "field_declaration", "parameter_declaration", "optional_parameter_declaration"), _declaration
    ),
    "comment": tally.comment,
}
