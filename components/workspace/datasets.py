"""The sources that browsers refer to by key."""

import threading
from collections import OrderedDict

from ssa_core import SsaError
from ssa_core.series.examples import EXAMPLES, example_source
from ssa_core.series.source import Source

_LIMIT = 500_000_000


class Datasets:
    """Examples by name, and uploads by content; the least recently used upload goes first."""

    def __init__(self) -> None:
        self._uploads: OrderedDict[str, Source] = OrderedDict()
        self._lock = threading.Lock()

    def add(self, source: Source) -> str:
        with self._lock:
            self._uploads[source.key] = source
            self._uploads.move_to_end(source.key)
            while sum(len(f.content) for s in self._uploads.values() for f in s.files) > _LIMIT:
                self._uploads.popitem(last=False)
        return source.key

    def get(self, key: str) -> Source:
        if key in EXAMPLES:
            return example_source(key)
        with self._lock:
            if key not in self._uploads:
                raise SsaError("The server no longer has this file. Open it again.")
            self._uploads.move_to_end(key)
            return self._uploads[key]
