import subprocess
import sys
import traceback

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from failcast import signature
from storage.signatures.signature import LONGEST_SIGNATURE, needs_symbols

# The layouts are those of each system's manual, with names and addresses of our own.
ESP_XTENSA = """Guru Meditation Error: Core  0 panic'ed (LoadProhibited). Exception was unhandled.
Core  0 register dump:
PC      : 0x400d1237  PS      : 0x00060030  A0      : 0x800d2348  A1      : 0x3ffb5030

Backtrace:0x400d1234:0x3ffb50300x400d2345:0x3ffb5050 0xfffffffe:0x3ffb5070 |<-CORRUPTED
{decoded}
Core  1 register dump:
Backtrace: 0x400e0000:0x3ffb0000
"""
ESP_DECODED = (
    "--- 0x400d1234: parse(char*) at /src/main.cpp:36\n (inlined by) x at y.c:1\n\n0x400d2345: receive at r.c:4"
)
ESP_RISCV = "MEPC    : 0x420048b4  RA      : 0x42004900  SP      : 0x3fc8f2f0\nMSTATUS : 0x00001881"
ZEPHYR_ARM = """[00:00:02.428,344] <err> os: ***** BUS FAULT *****
[00:00:02.428,375] <err> os: r3/a4:  0x0000000c r12/ip:  0x00000001 r14/lr:  0x0000453f
[00:00:02.428,405] <err> os: Faulting instruction address (r15/pc): 0x000007f2
[00:00:02.428,466] <err> os: Current thread: 0x200007c8 (main)"""
ZEPHYR_RISCV = """E:      ra: 80000472
E:    mepc: 80000470
E: call trace:
E:       0: fp: 80010e40 ra: 800004a6 [parse+0x1a]
E:       1: fp: 80010e60 ra: 800004ca [receive+0x8]
E:       2: fp: 80010e70 ra: 800054e2 [z_thread_entry+0x2e]"""
GDB = """#0  save_report () at hook.c:3
3\t  flush();
#0  save_report () at hook.c:3
#1  <signal handler called>
#2  0x00007f3a1c2 in __memcpy_avx_unaligned_erms () from /lib/x86_64-linux-gnu/libc.so.6
#3  0x00007f3a1d9 in ?? ()
#4  0x0000555555555171 in parse<int> (text=0x0, done=(void (*)(void)) 0x1 <f>)
    at parse.cpp:12
#5  receive.constprop.0 (n=3) at radio.c:40
#6  0x00007f3a1e0 in __libc_start_call_main () at ../sysdeps/nptl/libc_start_call_main.h:58
"""


@pytest.mark.parametrize(
    ("backtrace", "place"),
    [
        (["parse", "receive"], "parse < receive"),
        (["HardFault_Handler", "memcpy", "parse+0x1c", "receive()", "task", "main"], "parse < receive < task"),
        (["my_hook", "panic_abort", "abort", "__assert_func", "parse", "vPortTaskWrapper"], "parse"),
        (["walk"] * 40 + ["main"], "walk < main"),
        (["0x0800ABCD", 0x8001000, "0800f000"], "0x0800abcd < 0x08001000 < 0x0800f000"),
        ("parse\nreceive\n", "parse < receive"),
        ("0x08000100 0x08000200", "0x08000100 < 0x08000200"),
        (ESP_XTENSA.format(decoded=""), "0x400d1234 < 0x400d2345"),
        (ESP_XTENSA.format(decoded=ESP_DECODED), "parse < receive"),
        (ESP_RISCV, "0x420048b4 < 0x42004900"),
        (ZEPHYR_ARM, "0x000007f2 < 0x0000453f"),
        (ZEPHYR_ARM.splitlines(), "0x000007f2 < 0x0000453f"),
        (ZEPHYR_ARM.replace("0x0000453f", "0xfffffffd"), "0x000007f2"),
        (ZEPHYR_RISCV, "parse < receive"),
        (GDB, "parse < receive"),
        (GDB.replace("\n", "\r\n"), "parse < receive"),
    ],
)
def test_a_backtrace_gives_the_programs_first_frames(backtrace, place):
    assert signature("fault", "ignored 1", backtrace) == f"fault in {place}"
    assert needs_symbols(f"fault in {place}") == ("0x" in place)


def decode(text):
    import json

    return [json.loads(line) for line in text]


def handle(text):
    try:
        {}["first"]
    except KeyError:
        decode(text)


def test_a_python_traceback_is_read_from_its_end_past_the_standard_library():
    with pytest.raises(ValueError, match="Expecting") as caught:
        handle(["{"])
    lines = traceback.format_exception(caught.value)
    for given_as in ({"backtrace": "".join(lines)}, {"backtrace": lines}, {"message": "".join(lines)}):
        assert signature(**given_as).startswith("JSONDecodeError in decode < handle < test_a_python")


def test_a_faulthandler_dump_is_read_from_its_start():
    program = "import faulthandler\ndef inner(): faulthandler.dump_traceback()\ndef outer(): inner()\nouter()"
    dump = subprocess.run([sys.executable, "-Sc", program], capture_output=True, text=True, check=True).stderr
    assert signature("segv", backtrace=dump).startswith("segv in inner < outer")


@pytest.mark.parametrize(
    ("masked", "messages"),
    [
        (
            "lost * after *",
            ["lost 10.0.0.1:80 after 3 ms", "lost hub.example.org after 1.5s", "lost ab:cd:ef:ab:0a:ff after <1 sec"],
        ),
        (
            "cannot open *: busy",
            ["cannot open /dev/tty: busy", "cannot open 'log': busy", "cannot open C:\\a\\b.txt: busy"],
        ),
        (
            "dropped *",
            ["dropped blk_1", "dropped blk_-2 blk_3, blk_4", "dropped 900 bytes (0.9 KB)", "dropped deadbeef"],
        ),
        (
            "no login for user * at *",
            ["no login for user ann at Fri Jun 17 07:07:00 2005", "no login for user x9 at 12:00"],
        ),
        ("assert at radio.c:*", ["assert at /home/ci/src/radio.c:12", "assert  at ..\\src\\radio.c:340"]),
    ],
)
def test_variable_parts_of_a_message_are_masked(masked, messages):
    assert {signature("any", message) for message in messages} == {masked}


def test_what_went_wrong_is_not_masked():
    messages = ["i2c timeout", "i2s timeout", "reset reason=oom", "reset reason=watchdog", "at a.c:1", "at b.c:1"]
    messages += ["fans 1 **** 2", "fans 1 2"]
    messages += ["java.io.IOException", "org.x.StateException", "long " * 50 + "refused", "long " * 50 + "closed"]
    assert len({signature(message=message) for message in messages}) == len(messages)


def test_the_kind_is_the_last_resort():
    assert signature("watchdog") == signature("watchdog", "0x1f 17", []) == "watchdog"
    assert signature("fault", backtrace=["abort", "memcpy"]) == "fault in abort < memcpy"
    assert signature("fault", "no memory", ["abort", "malloc"]) == "no memory"
    assert signature() == "unspecified"


PIECES = st.sampled_from(
    [*GDB.split(), *ESP_DECODED.split(), *ZEPHYR_RISCV.split(), "\n", " ", 'File "', "\0", "\ud800"]
)
TEXTS = st.lists(PIECES | st.text(max_size=3), max_size=40).map("".join)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(TEXTS, TEXTS | st.lists(TEXTS | st.integers(), max_size=4))
def test_any_input_gives_one_short_line(message, backtrace):
    text = signature("fault", message, backtrace)
    assert 0 < len(text.encode().decode()) <= LONGEST_SIGNATURE
    assert not {"\n", "\0"} & set(text)
