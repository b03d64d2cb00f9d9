"""Real builds of a small program, and their addresses as binutils gives them."""

import re
import subprocess

SOURCE = """
#define KEEP __attribute__((noinline))
volatile int sink;
__attribute__((noreturn)) KEEP void abort(void) { for (;;) sink++; }
#if PADDED
KEEP void added_later(int n) { while (n--) sink += n * n; }
#endif
KEEP void parse_frame(int length) { sink = length; abort(); }
KEEP void next_in_flash(void) { sink = 7; }
static KEEP void radio_receive(int length) { if (sink) parse_frame(length); sink = 1; }
KEEP void radio_task(void) { radio_receive(300); sink = 2; }
#ifdef __cplusplus
namespace net { struct Modem { KEEP Modem(); KEEP void dial(int) const; };
Modem::Modem() { sink = 3; } void Modem::dial(int n) const { sink = n; } }
#endif
"""
CORTEX_M = ("arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb", "-Wl,-Ttext=0x08000000")
HOST = ("gcc", "-no-pie", "-static")
STACK = ("abort", "parse_frame", "radio_receive", "radio_task")


def build(path, compiler=CORTEX_M, *options):
    flags = ["-Os", "-ffreestanding", "-nostdlib", "-fno-toplevel-reorder", "-fno-exceptions", "-Wl,-e0", "-w"]
    command = [*compiler, *flags, "-o", str(path), "-x", "c", *options, "-"]
    subprocess.run(command, input=SOURCE, text=True, check=True)
    return path


def tool(compiler, name, *arguments):
    command = [compiler[0].removesuffix("gcc") + name, *map(str, arguments)]
    return subprocess.run(command, text=True, check=True, capture_output=True).stdout


def crash_addresses(path, compiler=CORTEX_M):
    """The program counter in abort, and then each return address as the processor would save it."""
    listing = tool(compiler, "objdump", "-d", path)
    addresses = [int(re.search(r"^(\w+) <abort>:", listing, re.M)[1], 16)]
    for callee in STACK[:-1]:
        call = re.search(rf"^ *(\w+):\t([\w ]+)\t(?:bl|call)\s.*<{callee}[.>]", listing, re.M)
        addresses.append(int(call[1], 16) + len(call[2].replace(" ", "")) // 2 + (compiler is CORTEX_M))
    return addresses
