"""The page of `watch --serve`: on loopback only, and from memory, so no file can be asked for."""

import json
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from calcreport.base.errors import InputError
from calcreport.base.memory import Memory, Same
from calcreport.document.blocks import Document, Sheet
from calcreport.typeset.html_page import PAGE_STYLE, header_html, sheet_html

DEFAULT_PORT = 8360
_OUT_OF_DATE = "The sheets below may be out of date."
_PAGE = f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Preview</title>
<meta name="viewport" content="width=device-width"><style>{PAGE_STYLE}
#error{{position:fixed;inset:0 0 auto;margin:0;padding:1em;background:#fdd;white-space:pre-wrap;
max-height:40vh;overflow:auto}}
</style><pre id="error" role="alert" hidden></pre><main></main><script>
const main = document.querySelector("main"), error = document.querySelector("#error");
const show = text => {{ error.textContent = text; error.hidden = !text; }};
const sheets = () => [...main.querySelectorAll("section")];
const events = new EventSource("/events");
events.onerror = () => show("calcreport watch has stopped. This page may be out of date.");
events.onmessage = event => {{
  const news = JSON.parse(event.data);
  const read = sheets().find(sheet => sheet.getBoundingClientRect().bottom > innerHeight / 2);
  const top = read?.getBoundingClientRect().top;
  // A watch that was started again has no sheets yet. Keeping the old ones keeps the place.
  while (news.count && main.children.length > news.count) main.lastChild.remove();
  while (main.children.length < news.count) main.append(document.createElement("div"));
  for (const [n, html] of news.changed) main.children[n].innerHTML = html;
  // Sheets may have come or gone above the one being read.
  const same = scrollY && read && sheets().find(sheet => sheet.dataset.name === read.dataset.name);
  if (same) scrollBy(0, same.getBoundingClientRect().top - top);
  show(news.error);
}};
</script>""".encode()


class Preview:
    def __init__(self) -> None:
        self.address = ""
        self._changed = threading.Condition()
        # The pieces of the page, and a message above them. None once it is closed.
        self._state: tuple[tuple[str, ...], str] | None = ((), f"Calculating. {_OUT_OF_DATE}")
        self._memory = Memory()

    def show(self, document: Document) -> None:
        cited = self._memory.recall(document.cited, object)  # which stands for them, and is short

        def html(sheet: Sheet) -> str:
            # A member's blocks are slow to compare, and are the same object until it changes.
            key = (Same(sheet.blocks), replace(sheet, blocks=())) if sheet.member else sheet
            return self._memory.recall((key, cited), partial(sheet_html, sheet, document.cited))

        self.publish(((header_html(document), *map(html, document.sheets)), ""))
        self._memory.forget_unused()

    def show_error(self, error: Exception) -> None:
        self.show_message(f"{_OUT_OF_DATE}\nError: {error}")

    def show_message(self, message: str) -> None:
        """Above the sheets, until they are next shown."""
        self.publish((self._state[0] if self._state else (), message))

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


class _Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # there, it would share a port that is in use


def _listening(port: int | None, handler: type[BaseHTTPRequestHandler]) -> _Server:
    try:
        return _Server(("127.0.0.1", DEFAULT_PORT if port is None else port), handler)
    except OSError as error:
        if port is None:
            return _listening(0, handler)
        raise InputError(
            f"The preview cannot use port {port}: {error.strerror}. Give another with --port."
        ) from error


@contextmanager
def serving(port: int | None = None) -> Iterator[Preview]:
    """With no `port`, the default one if it is free. With 0, any that is free."""
    preview = Preview()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            # Another site's name can be pointed at loopback.
            if self.headers.get("Host", "").partition(":")[0] not in ("127.0.0.1", "localhost"):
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

    with _listening(port, Handler) as server:
        preview.address = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield preview
        finally:
            preview.publish(None)
            server.shutdown()
