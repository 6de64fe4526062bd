"""The Chromium of the benchmarks and the tests. Run this module to get one."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

NAMED_BY = "DTROUTE_CHROMIUM"
PACKAGE = "@sparticuz/chromium@158.0.1"
"""A headless build for Linux on x86-64, with the libraries and a font that a bare system lacks."""
UNPACKED = Path(__file__).resolve().parents[1] / "node_modules" / ".cache" / PACKAGE.rpartition("/")[2]
FONTS = """<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
"""
UNBROTLI = "process.stdin.pipe(zlib.createBrotliDecompress()).pipe(process.stdout)"


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    """Start it without a GPU: the one named, the packaged build, the one on PATH, or Playwright's own."""
    path, environment = os.environ.get(NAMED_BY), dict(os.environ)
    if not path and UNPACKED.exists():
        path = str(UNPACKED / "chromium")
        environment |= {"LD_LIBRARY_PATH": str(UNPACKED / "lib"), "FONTCONFIG_PATH": str(UNPACKED)}
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path or _on_path(), args=["--disable-gpu", *flags], env={**environment}
        )


def install() -> None:
    if os.environ.get(NAMED_BY):
        return
    if (sys.platform, platform.machine()) == ("linux", "x86_64"):
        if not UNPACKED.exists():
            _unpack_package()
    elif not _on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


def _on_path() -> str | None:
    return shutil.which("chromium") or shutil.which("chromium-browser")


def _unpack_package() -> None:
    """Take the files alone: the package's own script needs a newer Node, and unpacks into /tmp."""
    UNPACKED.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=UNPACKED.parent) as scratch:
        subprocess.run(["npm", "pack", "--loglevel=error", PACKAGE], cwd=scratch, check=True)
        _untar(next(Path(scratch).glob("*.tgz")))
        folder = Path(scratch, "package", "bin")
        for packed in list(folder.glob("*.br")):
            with packed.open("rb") as source, packed.with_suffix("").open("wb") as target:
                subprocess.run(["node", "-e", UNBROTLI], stdin=source, stdout=target, check=True)
            packed.unlink()
        for archive in list(folder.glob("*.tar")):
            _untar(archive)
        (folder / "fonts.conf").write_text(FONTS)
        (folder / "chromium").chmod(0o755)
        folder.rename(UNPACKED)


def _untar(archive: Path) -> None:
    subprocess.run(["tar", "-xf", archive.name, "--no-same-owner"], cwd=archive.parent, check=True)
    archive.unlink()


if __name__ == "__main__":
    install()
