"""One labelled recording, saved in each ordinary way."""

import json
from datetime import datetime, timedelta

import edfio
import numpy as np
import soundfile


def rows(recording):
    labels = ["rest"] * len(recording.samples)
    for cue in recording.cues:
        labels[cue.start : cue.stop] = [cue.gesture] * (cue.stop - cue.start)
    for i, (value, label) in enumerate(zip(recording.samples[:, 0].tolist(), labels, strict=True)):
        t = i / recording.rate_hz
        # Through midnight and the new year.
        now = datetime(2024, 12, 31, 23, 59, 58) + timedelta(seconds=t)
        clock = f"{now:%H:%M:%S.%f}"[:-3]
        spellings = dict(ms=round(1000 * t), epoch=1.7e9 + t, now=now, clock=clock, LABEL=label.upper())
        yield dict(i=i, n=i % 256, t=t, v=int(value), label=label, named=label.replace("rest", ""), **spellings)


def text(header, form, encoding="utf-8", end="\n", change=lambda text: text):
    def save(folder, recording):
        body = "".join(form.format(**row) + "\n" for row in rows(recording))
        (folder / "saved.csv").write_bytes(change(header + body).replace("\n", end).encode(encoding))
        return folder / "saved.csv"

    return save


def commas(text):
    return text.replace(".", ",")


def rare_numbers(text):
    return text.replace("hold,\n", "hold,2\n", 30).replace("left,\n", "left,3\n", 30)


def wav(subtype, ending, marker):
    def save(folder, recording):
        rate_hz = int(recording.rate_hz)
        samples = {"PCM_16": recording.samples.astype("i2"), "PCM_24": recording.samples.astype("i4") << 8}
        soundfile.write(folder / "saved.wav", samples.get(subtype, recording.samples), rate_hz, subtype)
        marks = [marker.format(cue.gesture, cue.start / rate_hz, cue.stop / rate_hz) for cue in recording.cues]
        (folder / f"saved{ending}").write_text("".join(marks))
        return folder / "saved.wav"

    return save


def edf(file, signal, top):
    def save(folder, recording):
        rate_hz, ranges = recording.rate_hz, dict(physical_range=(-top, top), digital_range=(-top, top))
        samples = np.pad(recording.samples[:, 0], (0, -len(recording.samples) % int(rate_hz)), "edge")
        notes = [
            edfio.EdfAnnotation(cue.start / rate_hz, (cue.stop - cue.start) / rate_hz, cue.gesture)
            for cue in recording.cues
        ]
        pulse = signal(np.sin(samples[::2]), rate_hz / 2, label="Pulse")
        file([pulse, signal(samples, rate_hz, label="EMG arm", **ranges)], annotations=notes).write(
            folder / "saved.edf"
        )
        return folder / "saved.edf"

    return save


PLAIN = ("time,emg,label\n", "{t:.3f},{v},{label}")
PUTTY = "=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2024.12.31 23:59:58 =~=~=~=~=~=~=~=~=~=~=~=\n"
DEVICE = {"sampling rate": 500, "column": ["nSeq", "I1", "A1", "A2"], "sensor": ["EDA", "EMGBITREV"]}

WAYS = {
    "plain": text(*PLAIN),
    "byte-order mark and CRLF": text(*PLAIN, "utf-8-sig", "\r\n"),
    "UTF-16": text("time\temg\tlabel\n", "{t:.3f}\t{v}\t{label}", "utf-16", "\r\n"),
    "UTF-16 with no mark": text(*PLAIN, "utf-16-be"),
    "old Mac": text("Durée (ms),EMG (µV),Label\n", "{ms},{v},{label}", "mac-roman", "\r"),
    "doubled CR": text(*PLAIN, end="\r\r\n"),
    "no last line end": text(*PLAIN, change=str.rstrip),
    "German Excel": text("sep=;\nZeit (s);EMG (µV);Label\n", "{t:.3f};{v}.00;{label}", "cp1252", "\r\n", commas),
    "quoted decimal commas": text('"time","emg","label"\n', '"{t:.3f}","{v}.0","{label}"', change=commas),
    "aligned with spaces": text("  Time (s)   EMG (mV)  label\n", "{t:10.4f} {v:8}  {label}"),
    "spaces and decimal commas": text("time emg label\n", "{t:.3f} {v}.0 {label}", change=commas),
    "padded": text("time , emg , label\n", "{t:.3f} ,\t{v} , {label} "),
    "bars": text("time|emg|label\n", "{t:.3f}|{v}|{label}"),
    "title and empty rows": text("Session 2 of 3,,\nWeight,72,\n,,\nTIME,EMG,LABEL\n\n", "{t:.3f},{v},{LABEL}\n,,"),
    "comments": text("# 12 May\n# time,emg,label\n", PLAIN[1], change=lambda s: s.replace("\n1.0", "\n# 1, 2\n1.0")),
    "footer": text(*PLAIN, change=lambda text: text + "\nTotal,,\nEnd of file\n"),
    "row of units": text("time,emg,label\nms,mV,\n", "{ms},{v},{label}"),
    "trailing commas": text("time,emg,label,\n", "{t:.3f},{v},{label},"),
    "no header": text("", PLAIN[1]),
    "no header, milliseconds": text("", "{label}\t{v}\t{ms}"),
    "label first, time last": text("Gesture,Value,millis\n", "{label},{v},{ms}"),
    "rest left empty": text("time,emg,label\n", "{t:.3f},{v},{named}"),
    "rest left out": text("time,emg,label\n", "{t:.3f},{v},{named}", change=lambda text: text.replace(",\n", "\n")),
    "microseconds": text("t,emg,label\n", "{ms}000,{v},{label}"),
    "scientific": text("time,emg,label\n", "{t:.6e},{v:.6E},{label}"),
    "epoch": text("timestamp,emg,label\n", "{epoch:.6f},{v},{label}"),
    "epoch milliseconds": text("emg,timestamp,label\n", "{v},1700{ms:09},{label}"),
    "whole seconds": text("time,emg,label\n", "{now:%H:%M:%S},{v},{label}"),
    "ISO dates": text("when,emg,label\n", "{now:%Y-%m-%dT%H:%M:%S.%f}Z,{v},{label}"),
    "month names": text("when,emg,label\n", '"{now:%b %d, %Y} {clock}",{v},{label}'),
    "whole lines quoted": text('"time,emg,label"\n', '"{t:.3f},{v},{label}"'),
    "a total": text(*PLAIN, change=lambda text: text + "Total,1234567,\n"),
    "a column of rare numbers": text("time,emg,label,kg\n", "{t:.3f},{v},{label},", change=rare_numbers),
    "date and clock apart": text("date;time;emg;label\n", "{now:%d.%m.%Y};{clock};{v};{label}"),
    "pandas index": text(",time,emg,label\n", "{i},{t},{v}.0,{label}"),
    "counter and dead channel": text("a,b,c,d,label\n", "{n},0,{v},{ms},{label}"),
    "notes": text("subject,time,emg,label,note\n", 'P 01,{t:.3f},{v},{label},"dry, clean"'),
    "rate in a comment": text("# Sample rate: 0.5 kHz\nemg,label\n", "{v},{label}"),
    "Serial Monitor": text("23:59:57.100 -> emg,label\n", "{clock} -> {v},{label}", end="\r\n"),
    "PuTTY": text(PUTTY + PLAIN[0], PLAIN[1], end="\r\n"),
    "WAV and Audacity": wav("PCM_16", ".txt", "{1:.6f}\t{2:.6f}\t{0}\n"),
    "24-bit WAV and Audacity": wav("PCM_24", "-labels.txt", "{1:.6f}\t{2:.6f}\t{0}\n\\\t20.0\t200.0\n"),
    "WAV and Spike Recorder": wav("FLOAT", "-events.txt", "{0},\t{1:.4f}\nrest,\t{2:.4f}\n"),
    "EDF": edf(edfio.Edf, edfio.EdfSignal, 2**15 - 1),
    "BDF": edf(edfio.Bdf, edfio.BdfSignal, 2**23 - 1),
}
UNLABELLED = {
    "Serial Monitor, bare": text("23:59:57.000 -> MyoWare Example_01_analogRead_SINGLE\n", "{clock} -> {v}"),
    "Serial Monitor, labelled": text("", "{clock} -> Raw Data: {v}"),
    "Serial Monitor, two lines a sample": text("", "{clock} -> env:7{n}\n{clock} -> raw:{v}"),
    "Python's bytes": text("", "{epoch:.4f},b'{v}\\r\\n'"),
    "Python's logging": text("", "{now:%Y-%m-%d} {clock} - INFO - EMG: {v}", change=commas),
    "labelled decimal commas": text("", "t={ms} ms EMG={v}.00", change=commas),
    "JSON lines": text("", '{{"t": {t:.3f}, "emg": {v}}}'),
    "a state after the value": text("", "Time: {ms} | Sensor 1: {v} | {LABEL}"),
    "OpenSignals": text(f"# OpenSignals\n# {json.dumps({'a': DEVICE})}\n# EndOfHeader\n", "{n}\t0\t{n}7\t{v}\t"),
    "BrainFlow": text("", "{n}.000000\t{v}.000000" + "\t0.000000" * 7 + "\t0.{v}" * 13 + "\t{epoch:.6f}\t0.000000"),
    "old OpenBCI": text(
        "%Number of channels = 1\n%Sample Rate = 500.0 Hz\n", "{n}, {v}.00, 0.{v}, {clock}, 1700{ms:09}"
    ),
    "Trigno Discover": text(
        "Application:, Trigno Discover\nCollection Length (seconds):, 10.5\nAvanti Sensor 1 (7), , ,\n"
        "ACC X Time Series (s), ACC X (G), EMG 1 Time Series (s), EMG 1 (mV)\n, 50 Hz, , 500 Hz\n, 0.02 s, , 0.002 s\n",
        "{t}e1, 0.{v}, {t}, {v}",
    ),
    "LabChart": text("Interval=\t0.002 s\nChannelTitle=\tEMG\nRange=\t10.000 V\n", "{t:.3f}\t{v}"),
    "Biopac": text("test.acq\n2 msec/sample\n1 channels\nEMG100C\nmV\nCH1\t\n", "{v}\t"),
    "dashed times": text("Timestamp,Activity\n", "{now:%Y-%m-%d_%H-%M-%S.%f},{v}"),
    "PhysioNet": text("'Elapsed time','EMG'\n'm:ss.mmm','mV'\n", "'0:{t:06.3f}',{v}"),
    "Chords": text("Timestamp,Counter,Channel1,Channel2\n", "{now:%H:%M:%S:%f},{n},{v}.0,0.0"),
}
