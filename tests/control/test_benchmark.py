import json
import subprocess
import sys
from pathlib import Path


def test_the_simulated_user_clicks_small_targets_within_seven_seconds_of_signal():
    script = Path(__file__).parents[2] / "benchmarks" / "pointing.py"
    figures = json.loads(subprocess.check_output([sys.executable, script, "--quick", "--json"]))
    assert figures["median_s"] <= 7
    assert figures["hit_rate"] >= 0.95
