"""Recordings as users' files."""


def write_csv(path, recording, labelled=True):
    labels = ["rest"] * len(recording.samples)
    for cue in recording.cues:
        labels[cue.start : cue.stop] = [cue.gesture] * (cue.stop - cue.start)
    rows = [("emg", "label"), *zip((f"{value:g}" for value in recording.samples[:, 0]), labels, strict=True)]
    path.write_text("".join(",".join(row[: 1 + labelled]) + "\n" for row in rows), encoding="utf-8")
    return path
