"""JSON for the messages that a model makes by the million."""

from __future__ import annotations

import json
from typing import Any, Callable


def _plain(value: Any) -> Any:
    """Models often hold NumPy's numbers and arrays, which give Python's own through ``tolist``."""
    for method in ("tolist", "item"):
        if hasattr(value, method):
            return getattr(value, method)()
    raise TypeError(f"Tandem cannot carry a {type(value).__name__}")


def _encoder() -> Callable[[Any], str]:
    """``json.dumps`` sets up CPython's encoder anew for each value, which takes longer than a small value does."""
    try:
        make = getattr(json.encoder, "c_make_encoder")
        parts = make(None, _plain, getattr(json.encoder, "encode_basestring_ascii"), None, ":", ",", False, False, True)
        parts([], 0)
    except (AttributeError, TypeError):
        return json.JSONEncoder(default=_plain, separators=(",", ":")).encode
    return lambda value: "".join(parts(value, 0))


encode = _encoder()
decode = json.JSONDecoder().raw_decode
"""Returns the value at the start of a text, and where it ends."""
