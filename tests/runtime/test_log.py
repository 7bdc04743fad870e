import subprocess
import sys

from emgmouse.runtime.log import log_path


def test_the_log_is_bounded():
    chatter = (
        "import logging, emgmouse.runtime.log as log; log.start_log()\n"
        "for _ in range(5000): logging.getLogger('emgmouse').info('x' * 999)"
    )
    subprocess.run([sys.executable, "-c", chatter], check=True)
    assert 400_000 < sum(path.stat().st_size for path in log_path().parent.iterdir()) <= 1_000_000
