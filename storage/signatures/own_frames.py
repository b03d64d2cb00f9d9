"""Telling the program's own frames from those of fault handlers, the C library and the operating system."""

import re
from collections.abc import Sequence
from functools import lru_cache

from storage.signatures.backtraces import SIGNAL_FRAME, UNKNOWN, Frame

# A crash ends in these. Whatever they call, such as a hook that saves the report, is no part of the bug either.
_ENDINGS = re.compile(
    r"""_*(?:GI_+)?(?:
        abort | panic | panic_?handler | panic_abort | esp_system_abort | esp_error_check_failed
      | assert(?:_func|_fail|_fail_base|_failed|_post_action|_print|_handler)? | v_?assert_?called | aeabi_assert
      | (?:hard|bus|usage|mem|secure)?_?fault_?handler(?:_?c)? | hard_?fault | mem_?manage_?handler | nmi_handler
      | (?:z|k|k_sys|arch)_(?:arm_|arm64_|riscv_|xtensa_)?(?:fatal_error\w*|(?:\w+_)?fault|do_kernel_oops|panic|oops)
      | app_error_(?:fault_)?handler(?:_bare)? | error_handler | mbed_(?:error|die|assert_internal)
      | v_?application_?(?:stack_?overflow|malloc_?failed)_?hook | stack_chk_fail | chk_fail | fortify_fail
      | xt_unhandled_exception | std::terminate | cxa_(?:re)?throw | cxa_pure_virtual | rust_begin_unwind
      | core::panicking::\w+
    )""",
    re.VERBOSE | re.IGNORECASE,
)
# These crash on what their caller gave them, or stand below every task.
_LIBRARY = re.compile(
    r"""_*(?:GI_+)?(?:
        raise | gsignal | kill | exit | pthread_kill\w* | restore_rt | arch_system_halt | esp_restart\w*
      | (?:mem|str)(?:n?cpy|move|set|n?cmp|n?len|n?cat|r?chr|str|dup|lcpy|lcat)(?:_(?:avx|sse|evex|erms|chk)\w*)?
      | (?:int_)?(?:malloc|calloc|realloc|free)(?:_r)? | malloc_printerr | operator\ (?:new|delete).* | pvPortMalloc
      | vPortFree | k_(?:malloc|free) | (?:heap_caps|multi_heap|tlsf)_\w+ | s?v?(?:f|s|sn)?i?printf(?:_r|_internal)?
      | (?:std|__gnu_cxx|__cxxabiv1|gnu_cxx|cxxabiv1)::.* | (?:libc|aeabi|cxa|Unwind|ubsan)_\w+
      | (?<=_)start | start_thread | clone3? | Reset_Handler | vPortTaskWrapper | prvTaskExitError | main_task
      | z_thread_entry | bg_thread_main
    )""",
    re.VERBOSE,
)
_LOWEST_EXCEPTION_RETURN = 0xFFFFFF00  # Cortex-M keeps such a code in LR, and ESP-IDF ends a stack with one


def own_frames(frames: Sequence[Frame]) -> list[Frame]:
    """Return the frames that are, or may be, the program's own. A bare address may be anything, so it stays."""
    start = max((place + 1 for place, frame in enumerate(frames) if _is_ending(frame.name)), default=0)
    own = [frame for frame in frames[start:] if _may_be_own(frame)]
    # In an error handler that the program calls last of all, the frames above it are all that there is.
    return own or [frame for frame in frames[:start] if _may_be_own(frame) and not _is_ending(frame.name)]


def _may_be_own(frame: Frame) -> bool:
    if frame.name:
        return frame.name != UNKNOWN and not frame.in_library and not _is_library(frame.name)
    return bool(frame.address) and not _LOWEST_EXCEPTION_RETURN <= (frame.address or 0) < 2**32


@lru_cache(maxsize=4096)
def _is_ending(name: str) -> bool:
    return name == SIGNAL_FRAME or _ENDINGS.fullmatch(name) is not None


@lru_cache(maxsize=4096)
def _is_library(name: str) -> bool:
    return _LIBRARY.fullmatch(name) is not None
