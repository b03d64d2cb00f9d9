import math

import pytest
from msgspec.structs import asdict

from estimator.prerelease.source.counting import count_source


def counts(source, suffix):
    counted = count_source(source, suffix, is_own=lambda module: module == "mine")
    assert counted.error_line is None
    return {name: value for name, value in asdict(counted.metrics).items() if value}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('#include <stdio.h>\n#include <math.h>\n#include "radio.h"', {"z3": 1, "z4": 2}),
        ('/* if (a) {\n for(;;) */ // x\nvoid f() { puts("while (1) a = b + c; // no"); }', {"z5": 1, "z8": 2}),
        ("void f() { if (a) g(); else if (b) g(); else g(c ? 1 : -1); }", {"z2": 3}),
        ("void f() { switch (a) { case 1: case 2: break; default: break; } }", {"z2": 2}),
        ("void f() { int a = 1, *b, (*p)(int), g(int); a += b[0] * 2; a++; a = a < 3; }", {"z6": 3, "z7": 6}),
        ("void f() { while (a) if (b) g(); }", {"z1": 1}),
        ("void f() { for (;;) do { if (b) g(); } while (a); } void g() { for (;;); }", {"z1": 2, "z9": 1.5}),
        ("int f(int n) { if (n) return f(n); }", {"z1": 1}),
        ("void f() { if (a) g(); } void g() { if (a) f(); } void h() { if (a) f(); }", {"z1": 2, "z2": 1}),
        ("#if A > 1 + 2\n#endif\n#if 0\nint a;\n#else\nint b;\n#endif", {"z7": 1}),
        ('#ifdef __cplusplus\nextern "C" {\n#endif\nint a;\n#ifdef __cplusplus\n}\n#endif', {"z7": 1}),
        ("int class, new;", {"z7": 2}),
        ("int f() { return a && b || !a; }", {"z6": 3}),
        ("void f() { for (int i = 0; i < n; i++) h(); }", {"z7": 2, "z9": 1}),
        ("void f() { for (; a; i += 2, --j, k = k << 1) h(); }", {"z7": 2, "z9": 1}),
        ("void f() { for (; i < n - 1; i++) a++; }", {"z6": 2, "z7": 1, "z9": 1}),
    ],
)
@pytest.mark.parametrize("suffix", [".c", ".h"])
def test_c(source, expected, suffix):
    assert counts(source, suffix) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("void f(std::ostream& o) { std::cout << a << (b << 2); cin >> a; o << a; }", {"z5": 3, "z6": 1}),
        ("bool f(A&& c) { return a and b or not a; }", {"z6": 3}),
        ('auto s = R"(if (a) // no)";', {"z7": 1}),
        ("namespace n { void A::f() { if (a) this->f(); } }", {"z1": 1}),
        ("struct A { void f() { if (a) other.f(); } void g() { if (a) ::g(); } };", {"z2": 2}),
        ("void f(int a) { if (a) f(a, 1); } void f(int a, int b) {}", {"z2": 1}),
        ("template <class T> void f(vector<T> v) { for (auto x : v) g<T>(x); }", {"z9": 1}),
    ],
)
def test_cpp(source, expected):
    assert counts(source, ".cpp") == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("import os, mine.a as b\nfrom . import c\nfrom json import a, b", {"z3": 2, "z4": 2}),
        ('"""if a:\n# no"""\nprint("for a in b")  # a + b', {"z5": 1, "z8": 1}),
        ("x: int | None = -a * 2\nx += 1 < a <= -3", {"z6": 3, "z7": 4}),
        ("[a if b else c for r in s for a in r if a]", {"z1": 4, "z9": 0.5}),
        ("for a in b:\n  pass\nelse:\n  if a: pass\n  elif b: pass", {"z2": 2, "z9": 1}),
        ("for a in b:\n  def f():\n    if a: pass", {"z2": 1, "z9": 1}),
        ("def f():\n  return a and b or not a", {"z6": 3}),
        ("a not in b is not c", {"z7": 2}),
        ("match a:\n  case 1: pass\n  case _: pass", {"z2": 1}),
        ("class A:\n  def f(self):\n    if a:\n      for b in c: self.f()", {"z1": 0.5, "z9": 2}),
        ("class A:\n  def f(self):\n    if a: f(); b.f(); super().f()", {"z2": 1}),
    ],
)
def test_python(source, expected):
    assert counts(source, ".py") == expected


@pytest.mark.parametrize(
    ("source", "suffix", "expected"),
    [
        ("void f() { for (;;) while (a) if (b) g(); } void g() {}", ".c", [4, 1]),
        ("int f(int n) { switch (n) { case 1: case 2: return n ? f(n) : 0; default: return a && b; } }", ".c", [4]),
        ("def f():\n  for a in b:\n    while c:\n      if d: pass", ".py", [4]),
        ("if a: pass\ndef f():\n  def g(): return [a for a in b if a]\n  if a: pass\n  else: pass", ".py", [2, 3]),
    ],
)
def test_mccabes_number_is_one_more_than_the_conditionals_and_loops(source, suffix, expected):
    assert [function.complexity for function in count_source(source, suffix).functions] == expected


def test_the_textbook_module_with_three_levels():
    loop, tested = "for (;;) {}", "for (;;) if (a) g();"
    body = tested + loop * 11 + "for (;;) {" + tested + loop * 7 + "for (;;) {" + loop + "}}"
    assert counts(f"void f() {{ {body} }}", ".c") == {"z1": 6.25, "z9": 75}


@pytest.mark.parametrize(
    ("source", "suffix", "metric"),
    [
        ("void f() {" + "for (;;) {" * 3000 + "}" * 3001, ".c", "z9"),
        ("namespace n {" * 3000 + "int a;" + "}" * 3000, ".cpp", "z7"),
        ("a = " + "1 + " * 5000 + "1", ".py", "z6"),
        ("".join(f"void f{i}() {{ if (a) f{(i + 1) % 2000}(); }}" for i in range(2000)), ".c", "z1"),
    ],
    ids=["loops", "namespaces", "sum", "cycle"],
)
def test_depth_neither_overflows_nor_exhausts_the_stack(source, suffix, metric):
    assert 0 < counts(source, suffix)[metric] < math.inf
