#!/usr/bin/env python3
"""Serves the working folder on 127.0.0.1, with ranges, and writes its port to the file `port`.

It ignores ranges while there is a file `no-ranges`, and refuses all under `forbidden/`. A file NAME.next
takes the place of NAME after the next request for that. Each request is a line in `requests.log`.
"""
import http.server
import re
import zlib
from pathlib import Path


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        path = Path(self.path.split("?")[0].lstrip("/"))
        with open("requests.log", "a") as log:
            print(self.path, file=log)
        if not path.is_file():
            self.send_error(403 if path.parts[0] == "forbidden" else 404)
            return
        whole = body = path.read_bytes()
        if Path(f"{path}.next").exists():
            Path(f"{path}.next").rename(path)
        wanted = "" if Path("no-ranges").exists() else self.headers["Range"] or ""
        asked = re.match(r"bytes=(\d+)-(\d+)", wanted)
        self.send_response(206 if asked else 200)
        if asked:
            body = whole[int(asked[1]):int(asked[2]) + 1]
            last = int(asked[1]) + len(body) - 1
            self.send_header("Content-Range", f"bytes {asked[1]}-{last}/{len(whole)}")
        self.send_header("ETag", f'"{zlib.crc32(whole)}"')
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        pass


server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
Path("port.part").write_text(str(server.server_port))
Path("port.part").rename("port")
server.serve_forever()
