import numpy as np
from scipy import signal

from emgmouse.dsp.filters import BlockFilter, highpass, notch

SECTIONS = [highpass(10, 500), notch(50, 4, 500)]


def test_blocks_give_what_scipy_gives_for_the_whole():
    samples = np.random.default_rng(0).normal(size=(500, 2))
    sos = np.vstack([signal.butter(2, 10, "high", fs=500, output="sos"), np.r_[signal.iirnotch(50, 50 / 4, 500)]])
    block_filter = BlockFilter(SECTIONS, 5, 2)
    got = np.vstack([block_filter(block) for block in np.split(samples, 100)])
    np.testing.assert_allclose(got, signal.sosfilt(sos, samples, axis=0), atol=1e-9)


def test_an_offset_makes_no_spike():
    block_filter, block = BlockFilter(SECTIONS, 5, 1), np.full((5, 1), 30000.0)
    block_filter.settle(block[0])
    assert abs(block_filter(block)).max() < 1e-6


def test_an_omitted_sample_leaves_no_ringing():
    block_filter, block = BlockFilter(SECTIONS, 5, 1), np.array([[0], [0], [1e20], [0], [0]])
    block_filter(block)
    assert not block_filter.omit(block, 2).any()
    assert not block_filter(np.zeros((5, 1))).any()
