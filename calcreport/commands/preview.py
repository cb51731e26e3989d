"""The page of `watch --serve`: on loopback only, and from memory, so no file can be asked for."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from calcreport.document.blocks import Document
from calcreport.typeset.html_page import STYLE, header_html, sheet_html

_PAGE = f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Preview</title>
<meta name="viewport" content="width=device-width"><style>{STYLE}
#error{{position:fixed;inset:0 0 auto;margin:0;padding:1em;background:#fdd;white-space:pre-wrap}}
</style><pre id="error" role="alert" hidden></pre><main></main><script>
const main = document.querySelector("main"), error = document.querySelector("#error");
const show = text => {{ error.textContent = text; error.hidden = !text; }};
const events = new EventSource("/events");
events.onerror = () => show("calcreport watch has stopped. This page may be out of date.");
events.onmessage = event => {{
  const news = JSON.parse(event.data);
  while (main.children.length > news.count) main.lastChild.remove();
  while (main.children.length < news.count) main.append(document.createElement("div"));
  for (const [n, html] of news.changed) main.children[n].innerHTML = html;
  show(news.error);
}};
</script>""".encode()


class Preview:
    def __init__(self) -> None:
        self.address = ""
        self._changed = threading.Condition()
        self._state: tuple[tuple[str, ...], str] | None = ((), "")  # None once it is closed
        self._sheet_html = lru_cache(maxsize=4096)(sheet_html)

    def show(self, document: Document) -> None:
        sheets = (self._sheet_html(sheet, document.cited) for sheet in document.sheets)
        self.publish(((header_html(document), *sheets), ""))

    def show_error(self, error: Exception) -> None:
        pieces = self._state[0] if self._state else ()
        self.publish((pieces, f"Error: {error}\nWhat is below may be out of date."))

    def publish(self, state: tuple[tuple[str, ...], str] | None) -> None:
        with self._changed:
            self._state = state
            self._changed.notify_all()

    def news(self) -> Iterator[bytes]:
        """For one browser: the pieces that it lacks, at each change."""
        had: dict[int, str] = {}
        while state := self._state:
            pieces, error = state
            changed = [(n, piece) for n, piece in enumerate(pieces) if had.get(n) != piece]
            news = {"count": len(pieces), "changed": changed, "error": error}
            yield f"data: {json.dumps(news)}\n\n".encode()
            had = dict(enumerate(pieces))
            with self._changed:
                while self._state is state:
                    self._changed.wait()


@contextmanager
def serving() -> Iterator[Preview]:
    preview = Preview()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            # Another site's name can be pointed at loopback.
            if self.headers["Host"] not in (f"127.0.0.1:{port}", f"localhost:{port}"):
                self.send_error(403)
            elif self.path not in ("/", "/events"):
                self.send_error(404)
            else:
                is_page = self.path == "/"
                self.send_response(200)
                self.send_header("Content-Type", "text/html" if is_page else "text/event-stream")
                self.end_headers()
                with suppress(ConnectionError):
                    for data in [_PAGE] if is_page else preview.news():
                        self.wfile.write(data)

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        port = server.server_port
        preview.address = f"http://127.0.0.1:{port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield preview
        finally:
            preview.publish(None)
            server.shutdown()
