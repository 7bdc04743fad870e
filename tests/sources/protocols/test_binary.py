import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emgmouse.sources.protocols import bitalino, chords, cyton, p2, spiker, text
from tests.sources import devices
from tests.sources.devices import level

# Each format's module, a new parser, its encoder and its channels.
FORMATS = {
    "chords": (chords, lambda: chords.Chords(6), devices.chords_packet, 6),
    "chords, 3 channels": (chords, lambda: chords.Chords(3), devices.chords_packet, 3),
    "p2": (p2, p2.P2, devices.p2_packet, 6),
    "cyton": (cyton, cyton.Cyton, devices.cyton_packet, 8),
    "bitalino": (bitalino, lambda: bitalino.Bitalino(1), devices.bitalino_frame, 1),
    "bitalino, 4 channels": (bitalino, lambda: bitalino.Bitalino(4), devices.bitalino_frame, 4),
    "spiker": (spiker, lambda: spiker.Spiker(1), devices.spiker_frame, 1),
    "spiker, 3 channels": (spiker, lambda: spiker.Spiker(3), devices.spiker_frame, 3),
}
each_format = pytest.mark.parametrize("name", FORMATS)
MODULES = (bitalino, chords, cyton, p2, spiker, text)


def stream(name, indices):
    return b"".join(map(devices.packets(*FORMATS[name][2:]), indices))


def read(name, data, step=None):
    parser, step = FORMATS[name][1](), step or len(data)
    samples = np.concatenate([parser.feed(data[at : at + step]) for at in range(0, len(data), step)])
    return (samples[:, 0] / (0.022351744455 if name == "cyton" else 1)).round()


@pytest.mark.parametrize(
    ("name", "packet", "counter", "values"),
    [
        ("chords", "C7 7C 8D 1F A6 0A 7D 0E 1C 11 3E 0C 9F 09 52 01", 141, [8102, 2685, 3612, 4414, 3231, 2386]),
        ("p2", "A5 5A 02 CB 02 05 01 FC 01 F4 01 EC 01 E7 01 E3 01", 203, [517, 508, 500, 492, 487, 483]),
        ("cyton", "A0 2A 01 86 A0 FF FF 9C" + " 00" * 24 + " C0", 42, [2235.17, -2.24, 0, 0, 0, 0, 0, 0]),
        ("bitalino", "00 08 0E E4 E7 14 E4 E7 21 EC E7 31", 3, [512, 505, 505, 507]),
        ("spiker", "84 03 C0 00", 0, [515, 8192]),
    ],
)
def test_worked_examples(name, packet, counter, values):
    data = bytes.fromhex(packet) + stream(name, range(counter + 1, counter + 400))
    samples = FORMATS[name][0].recognise(data).feed(data)
    assert samples.ravel()[: len(values)] == pytest.approx(values, abs=0.005)


def test_two_spiker_channels():
    assert spiker.Spiker(2).feed(bytes.fromhex("84 03 02 2C")).tolist() == [[515, 300]]


def test_all_six_bitalino_channels():
    values = [1023, 0, 341, 682, 21, 42]
    data = b"".join(devices.bitalino_frame(index, values) for index in range(30))
    assert bitalino.recognise(data).feed(data).tolist() == [values] * 30


@each_format
def test_a_format_is_recognised_by_its_own_module_alone(name):
    data = stream(name, range(400))[1:-1]
    assert [module for module in MODULES if module.recognise(data)] == [FORMATS[name][0]]
    assert len(FORMATS[name][0].recognise(data).names) == FORMATS[name][3]


@pytest.mark.parametrize("name", [name for name in FORMATS if "spiker" not in name])
def test_lost_packets_keep_their_places(name):
    kept = [*range(250), *range(261, 300)]
    expected = [level(index) if index in kept else np.nan for index in range(300)]
    np.testing.assert_array_equal(read(name, stream(name, kept), 7), expected)


@each_format
def test_a_lost_byte_costs_about_one_sample(name):
    data, size = stream(name, range(60)), len(stream(name, [0]))
    for at in range(30 * size, 31 * size):
        samples = read(name, data[:at] + data[at + 1 :])
        assert len(samples) == 60
        assert 1 <= (samples != [level(index) for index in range(60)]).sum() <= 2
        assert np.isnan(samples).any()


@pytest.mark.parametrize("step", [1, 5, 1000])
def test_a_spiker_message_may_come_anywhere(step):
    data, message = stream("spiker, 3 channels", range(10)), devices.spiker_message(b"HWT:MUSCLESS;")
    for at in range(20):
        samples = read("spiker, 3 channels", data[:at] + message + data[at:], step)
        assert samples.tolist() == [level(index) for index in range(10)]


def garbage(name):
    """Random bytes mixed with pieces of real packets and messages, which are likelier to mislead."""
    real = stream(name, range(3)) + devices.spiker_message(b"EVNT:2;")
    pieces = st.builds(lambda start, length: real[start:][:length], st.integers(0, len(real)), st.integers(1, 40))
    return st.lists(st.binary(max_size=60) | pieces, max_size=8).map(b"".join)


@each_format
@settings(max_examples=40)
@given(data=st.data(), step=st.integers(1, 200))
def test_a_parser_recovers_after_any_bytes_however_they_are_cut(name, data, step):
    mixed = stream(name, range(20)) + data.draw(garbage(name)) + stream(name, range(20, 120))
    samples = read(name, mixed, step)
    assert samples[-60:].tolist() == [level(index) for index in range(60, 120)]
    np.testing.assert_array_equal(samples, read(name, mixed))


def test_noise_is_no_format():
    random = np.random.default_rng(0)
    assert not any(module.recognise(random.bytes(2000)) for module in MODULES for _ in range(100))


@pytest.mark.parametrize("pattern", [b"\0", b"\xff", b"\x80\0", b"\x80\0\0\0"])
def test_a_slower_device_heard_too_fast_is_no_format(pattern):
    assert not any(module.recognise(pattern * 1000) for module in MODULES)
