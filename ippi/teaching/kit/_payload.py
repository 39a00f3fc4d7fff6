"""How a running chapter hands a figure, lab or exercise to the build of the online book."""

import json

from ippi.teaching.kit.charts import Json

# The build sets this in the environment of its kernels.
BUILD_VARIABLE = "IPPI_BUILDING_BOOK"
_START, _END = '<script type="application/ippi+json">', "</script>"


def as_payload(data: Json) -> str:
    """The data as HTML for a cell to put out."""
    return _START + json.dumps(data, allow_nan=False).replace("<", "\\u003c") + _END


def read_payload(html: str) -> Json | None:
    """The data in a cell's output, or None if the output is ordinary HTML.

    >>> read_payload(as_payload({"name": "</script>"})), read_payload("<p>A table</p>")
    ({'name': '</script>'}, None)
    """
    if not html.startswith(_START):
        return None
    data: Json = json.loads(html.removeprefix(_START).removesuffix(_END))
    return data
