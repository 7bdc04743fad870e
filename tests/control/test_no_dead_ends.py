"""From any state, with any bindings and settings, the user gets back with the muscle alone."""

from collections import Counter

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from emgmouse.control.actions import KeyDown, KeyUp, Move, Press, Release
from emgmouse.control.bindings import TRIGGERS, commands_for
from emgmouse.control.screens import Screen
from emgmouse.control.settings import ControlSettings
from emgmouse.profile.presets import preset_bindings, preset_names
from emgmouse.recognition.events import End, Gesture, Rejected, Resume, Start
from tests.control.muscle import SCREEN, Muscle

GESTURES = ["hold", "left", "right", "circling"]
DESKS = [(SCREEN,), (SCREEN, Screen(-1280, -200, 1280, 720, 1.5))]


def extremes(field):
    if field.metadata:
        return st.sampled_from([field.default, field.metadata[0].ge, field.metadata[1].le])
    return st.from_type(field.annotation)


any_settings = st.just({}) | st.fixed_dictionaries(
    {}, optional={name: extremes(field) for name, field in ControlSettings.model_fields.items()}
)
any_bindings = st.sampled_from(preset_names()).map(preset_bindings) | st.fixed_dictionaries(
    {}, optional={name: st.sampled_from(list(commands_for(name))) for name in (*GESTURES, *TRIGGERS)}
)
seconds = st.sampled_from([0.02, 0.15, 0.3, 0.5, 1, 1.5, 2, 3, 4, 6])
squeeze = st.tuples(st.just("squeeze"), seconds, st.sampled_from([*GESTURES, None]), seconds)
disorder = st.tuples(
    st.sampled_from("start end gesture rejected resume mouse cancel pause screens".split()), seconds, st.booleans()
)
any_steps = st.lists(squeeze | squeeze.map(tuple) | disorder, min_size=3, max_size=25)


def reach(bindings, options, steps):
    muscle = Muscle(bindings=bindings, screens=DESKS[1], tick_s=0.25, **options)
    controller = muscle.controller
    for kind, time_s, *details in steps:
        t = muscle.t
        events = dict(start=Start(t), end=End(t, time_s), gesture=Gesture(t, "hold", 1), rejected=Rejected(t))
        if kind == "squeeze":
            muscle.squeeze(time_s, *details)
        elif kind == "mouse":
            muscle.mouse(round(300 * time_s), 500)
        elif kind == "screens":
            controller.screens = DESKS[details[0]]
        elif kind in ("cancel", "pause"):
            muscle.actions += getattr(controller, kind)()
        else:
            muscle.send(events.get(kind, Resume(t)))
            muscle.wait(time_s * details[0])
    return muscle


def held(actions):
    down = Counter()
    for action in actions:
        if isinstance(action, Press | Release | KeyDown | KeyUp):
            name = action.key if isinstance(action, KeyDown | KeyUp) else f"{action.button} button"
            down[name] += 1 if isinstance(action, Press | KeyDown) else -1
            assert down[name] in (0, 1), f"{name} went the same way twice"
    return +down


def settle(muscle):
    """Send nothing at all, until nothing has been under way for a while."""
    for _ in range(2):
        muscle.wait(10)
        assert muscle.wait(5000, lambda: muscle.idle and not muscle.view.hold and not held(muscle.actions))


# Shrinking a scenario that never settles would take minutes.
@settings(max_examples=400, phases=[Phase.generate])
@given(any_bindings, any_settings, any_steps)
def test_rest_leads_to_idle_with_nothing_down_and_timing_leads_on_to_the_menu(bindings, options, steps):
    muscle = reach(bindings, options, steps)
    settle(muscle)
    for move in (action for action in muscle.take() if isinstance(action, Move)):
        assert -1280 <= move.x < 1920
        assert -200 <= move.y < 1080
    muscle.wait(60)
    assert (muscle.take(), muscle.idle) == ([], True)

    if muscle.controller.paused:
        muscle.wake()
    assert not muscle.controller.paused
    muscle.on()
    muscle.wait(36, lambda: muscle.view.menu and muscle.view.menu.lit is None)
    muscle.off()
    assert muscle.view.menu.lit == 0
    settle(muscle)


@settings(max_examples=100)
@given(any_bindings, any_settings, any_steps)
def test_cancel_lets_go_of_everything_at_once(bindings, options, steps):
    muscle = reach(bindings, options, steps)
    paused = muscle.controller.paused
    assert not held(muscle.actions + muscle.controller.cancel())
    assert (muscle.idle, muscle.controller.paused) == (True, paused)
