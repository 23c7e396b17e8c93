"""Run an installed tripos in an empty folder: the demo makes PDFs and marks, and the practice site answers.

python .ci/check_install.py PATH/TO/tripos
"""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory


def fetch(address: str) -> str:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(150):
        try:
            with direct.open(address, timeout=30) as response:
                return str(response.read().decode())
        except urllib.error.HTTPError:
            raise
        except OSError:
            time.sleep(0.2)
    sys.exit(f"Nothing answered at {address}")


def main(tripos: str) -> None:
    with TemporaryDirectory(prefix="Smith, Zoë ") as folder:
        os.environ["TMPDIR"] = folder
        run = partial(subprocess.run, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        run([tripos, "demo"])
        run([tripos, "new", "arm"])
        question = Path(folder, "arm.py")
        question.write_bytes(b"import beside\n" + question.read_bytes())
        Path(folder, "beside.py").touch()
        run([tripos, "solve", "arm.py", "--reference"])
        for name in ("papers/C001.pdf", "solutions/C001.pdf", "marks/report.html"):
            assert Path(folder, "output/demo", name).stat().st_size, name
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        command = [tripos, "practice", "arm.py", "--no-open", "--port", str(port), "--data-dir", folder]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as site:
            try:
                assert "glass-stair" in fetch(f"http://127.0.0.1:{port}/")
                assert "<svg" in fetch(f"http://127.0.0.1:{port}/questions/rc-beam-on-masonry/1")
                assert "cantilever" in fetch(f"http://127.0.0.1:{port}/questions/arm/1")
                assert fetch(f"http://127.0.0.1:{port}/static/boxes.js")
            finally:
                site.terminate()
    print(f"{tripos} works")


if __name__ == "__main__":
    main(sys.argv[1])
