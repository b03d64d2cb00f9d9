"""Styles and scripts, sent compressed and kept by the browser."""

from flask import Response, request
from werkzeug.exceptions import NotFound

from dashboards.display.assets import NAMES, asset

FOR_GOOD = "public, max-age=31536000, immutable"


def send_asset(name: str) -> Response:
    if name not in NAMES:
        raise NotFound
    found, compress = asset(name), request.accept_encodings["gzip"] > 0
    response = Response(found.compressed if compress else found.content, mimetype=found.media_type)
    if compress:
        response.content_encoding = "gzip"
    response.vary.add("Accept-Encoding")
    response.set_etag(found.version, weak=True)
    response.headers["Cache-Control"] = FOR_GOOD if request.args.get("v") == found.version else "no-cache"
    response.make_conditional(request)
    return response
