"""A build's functions by address."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence

from msgspec import Struct

from storage.signatures.backtraces import UNKNOWN, Frame


class Function(Struct, frozen=True, array_like=True, order=True, gc=False):
    start: int
    end: int  # exclusive
    name: str
    ends_in_call: bool = False  # so the address after its end can be a return address of its own


class SymbolTable:
    def __init__(self, functions: Iterable[Function]) -> None:
        self.functions = sorted(functions)
        self._starts = [function.start for function in self.functions]

    def name_frames(self, frames: Sequence[Frame]) -> list[Frame]:
        """Return the frames with names for their addresses. A name that the device gave is kept."""
        return [
            frame
            if frame.address is None or frame.name not in ("", UNKNOWN)
            else Frame(self.name_at(frame.address, is_return=place > 0), frame.address)
            for place, frame in enumerate(frames)
        ]

    def name_at(self, address: int, is_return: bool = False) -> str:
        """Return the name of the function that holds an address, or `UNKNOWN`.

        A return address lies just after its call. After a call that never returns, that can be the next function's
        first byte, or one more with the bit that marks Thumb code.
        """
        if is_return and (caller := self._at(address - 2)) and caller.ends_in_call:
            return caller.name
        holder = self._at(address)
        return holder.name if holder else UNKNOWN

    def _at(self, address: int) -> Function | None:
        place = bisect_right(self._starts, address) - 1
        return self.functions[place] if place >= 0 and address < self.functions[place].end else None
