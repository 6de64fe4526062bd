"""The page's modules come in one reply, which a browser keeps until one of them changes."""

import gzip
import os
import shutil

from tests.roads.handmade import handmade, way
from webapp.app import create_app


def test_they_are_packed_kept_and_renewed(tmp_path):
    app = create_app(handmade({"a": (0, 0), "b": (900, 0)}, way("ab")), offline=True)
    app.static_folder = shutil.copytree(app.static_folder, tmp_path / "static")

    def get(headers=None):
        return app.test_client().get("/page/modules.js", headers=headers)

    plain = get()
    assert b'"state/store.js": "data:' in plain.data
    assert gzip.decompress(get({"Accept-Encoding": "gzip"}).data) == plain.data
    assert get({"If-None-Match": plain.headers["ETag"]}).status_code == 304

    main = tmp_path / "static/js/main.js"
    main.write_text("")
    os.utime(main, (2**32, 2**32))
    assert get({"If-None-Match": plain.headers["ETag"]}).status_code == 200
