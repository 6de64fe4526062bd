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
HEADLESS = "chromium-headless-shell"
"""Debian's package and command. A page costs less in it than in the whole browser."""
PACKAGE = "@sparticuz/chromium@158.0.1"
"""The last resort: a third party's headless build for Linux on x86-64, with its libraries and a font."""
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
    """Start it without a GPU: the one named, the one on PATH, the one from npm, or Playwright's own."""
    path, environment = _of_the_system(), dict(os.environ)
    if not path and UNPACKED.exists():
        path = str(UNPACKED / "chromium")
        environment |= {"LD_LIBRARY_PATH": str(UNPACKED / "lib"), "FONTCONFIG_PATH": str(UNPACKED)}
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", *flags], env={**environment}
        )


def install() -> None:
    if _of_the_system() or UNPACKED.exists():
        return
    if shutil.which("apt-get") and os.geteuid() == 0:
        apt = ["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"]
        if _succeeds(*apt, "update") and _succeeds(
            *apt, "install", "--no-install-recommends", HEADLESS, "fonts-dejavu-core"
        ):
            return
    if not _succeeds(sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"):
        if (sys.platform, platform.machine()) != ("linux", "x86_64"):
            sys.exit(f"No Chromium could be fetched: install one, or name it in {NAMED_BY}.")
        _unpack_package()


def _of_the_system() -> str | None:
    on_path = filter(None, map(shutil.which, (HEADLESS, "chromium", "chromium-browser")))
    return os.environ.get(NAMED_BY) or next(on_path, None)


def _succeeds(*command: str) -> bool:
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=False).returncode == 0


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
