"""LibEMG's side of peers.py. It runs in LibEMG's own environment, and imports nothing of emgmouse.

Reads one job a line from standard input, and answers each with one line.
"""

import contextlib
import json
import sys
import time

import numpy as np
from threadpoolctl import threadpool_limits

with contextlib.redirect_stdout(sys.stderr):  # its imports print greetings
    from libemg.emg_predictor import EMGClassifier
    from libemg.feature_extractor import FeatureExtractor
    from libemg.utils import get_windows


def run(job):
    """Train on the lessons. Then judge each window of the test as it completes, as LibEMG's live loop does."""
    extractor, size, step = FeatureExtractor(), job["window"], job["step"]
    names = extractor.get_feature_groups()[job["features"]]

    def features(signal):
        windows = get_windows(signal, size, step)
        return extractor.extract_features(names, windows, {"WAMP_threshold": job["noise"]}, array=True)

    rows = [features(np.array(lesson)) for lesson in job["lessons"]]
    labels = np.repeat(job["labels"], [len(part) for part in rows])
    classifier = EMGClassifier("LDA")
    classifier.fit({"training_features": np.nan_to_num(np.vstack(rows), neginf=0), "training_labels": labels})

    test, decisions = np.array(job["test"]), []
    stops = range(size, len(test) + 1, step)
    began = time.process_time()
    for stop in stops:
        row = features(test[stop - size : stop])
        decisions.append(int(classifier.run(row)[0][0]) if np.isfinite(row).all() else -1)
    return {"cpu_s": time.process_time() - began, "stops": list(stops), "decisions": decisions}


if __name__ == "__main__":
    threadpool_limits(1)
    np.seterr(divide="ignore")  # a silent window's logarithm
    for line in sys.stdin:
        print(json.dumps(run(json.loads(line))), flush=True)
