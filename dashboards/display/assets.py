"""Our styles and scripts, and plotly.js from the `plotly` package."""

import base64
import gzip
import hashlib
import re
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import distribution
from pathlib import Path

STATIC = Path(__file__).parent / "static"
PLOTLY = "plotly.min.js"
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
NAMES = frozenset({PLOTLY, *(path.name for path in STATIC.iterdir() if path.suffix in MEDIA_TYPES)})


@dataclass(frozen=True)
class Asset:
    content: bytes
    media_type: str

    @property
    def text(self) -> str:
        return self.content.decode()

    @cached_property
    def compressed(self) -> bytes:
        return gzip.compress(self.content, compresslevel=6, mtime=0)

    @cached_property
    def digest(self) -> bytes:
        return hashlib.sha256(self.content).digest()

    @property
    def version(self) -> str:
        """Return a digest of the content for its address, so that a browser may keep each version for good."""
        return self.digest.hex()[:12]

    @property
    def policy_source(self) -> str:
        """Return the source expression that allows just this content in a content security policy."""
        return f"'sha256-{base64.b64encode(self.digest).decode()}'"


# plotly.js adds an empty <style>, and fills it through the CSS object model, which a policy does not restrict.
EMPTY_STYLE = Asset(b"", "text/css")


@cache
def asset(name: str) -> Asset:
    # Found without importing plotly, whose Python half we have no use for.
    path = (
        Path(str(distribution("plotly").locate_file(f"plotly/package_data/{name}")))
        if name == PLOTLY
        else STATIC / name
    )
    # with line ends as a browser hashes them
    return Asset(path.read_bytes().replace(b"\r\n", b"\n"), MEDIA_TYPES[path.suffix])


@cache
def map_style_id() -> str:
    """Return the id that keeps plotly.js from inlining the styles of its maps, which we never draw."""
    found = re.search(rb'getElementById\("([0-9a-f]{64})"\)', asset(PLOTLY).content)
    return found[1].decode() if found else "no-map-style"
