import random

import pytest

from emgmouse.control.settings import ControlSettings
from emgmouse.control.timing import fit_timing, learn


def errors(lateness_s, spread_s, count):
    rng = random.Random(0)
    return [rng.gauss(lateness_s, spread_s) for _ in range(count)]


def test_practice_finds_lateness_and_spread_despite_a_slip():
    fitted = fit_timing(ControlSettings(), [*errors(0.2, 0.05, 40), 3.0])
    assert (fitted.lateness_s, fitted.spread_s) == pytest.approx((0.2, 0.05), abs=0.015)


def test_a_less_steady_user_gets_slower_scans():
    steady, unsteady = (fit_timing(ControlSettings(), errors(0, spread_s, 12)) for spread_s in (0.05, 0.2))
    assert unsteady.scan_speed_px_s < steady.scan_speed_px_s / 2
    assert unsteady.menu_step_s > steady.menu_step_s


@pytest.mark.parametrize("errors_s", [[], [0.1], [0.0] * 99, [-50, 0, 90], [9, 9, 9], [float("nan")] * 5])
def test_any_practice_gives_settings_that_can_be_saved(errors_s):
    fitted = fit_timing(ControlSettings(), errors_s)
    assert ControlSettings.model_validate_json(fitted.model_dump_json()) == fitted


def test_use_finds_lateness_and_spread():
    settings = ControlSettings()
    for error_s in errors(0.25, 0.15, 400):
        settings = learn(settings, error_s - settings.lateness_s, by_release=False)
    assert (settings.lateness_s, settings.spread_s) == pytest.approx((0.25, 0.15), abs=0.04)
    assert settings.release_lateness_s == ControlSettings().release_lateness_s
