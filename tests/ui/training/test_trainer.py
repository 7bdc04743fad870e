from collections import Counter

import numpy as np
import pytest

from emgmouse.sources.simulated import GESTURES, Arm
from emgmouse.ui.training.advice import fit_bindings
from emgmouse.ui.training.effort import Effort
from emgmouse.ui.training.trainer import Plan, Trainer

RATE_HZ = 100


def teach(answer, plan=None, gestures=GESTURES):
    """`answer(arm, trainer)` gives the signal that follows each "Now"."""
    arm, phases = Arm(RATE_HZ), []
    trainer = Trainer(gestures, plan or Plan.full(len(gestures)), Effort.of_one_channel("raw", RATE_HZ), RATE_HZ, 60)
    while trainer.phase != "done":
        before = trainer.phase
        trainer.feed(arm.rest(0.2))
        if trainer.phase != before:
            phases.append(trainer.phase)
            if trainer.phase == "go":
                trainer.feed(answer(arm, trainer))
    return trainer, phases


def obey(arm, trainer):
    return arm.gesture(trainer.gesture)


def test_rest_and_fidgets_come_first_then_mixed_prompts_with_breaks():
    trainer, phases = teach(obey)
    names = [cue.gesture for cue in trainer.recording().cues]
    assert phases[:3] == ["fidget", "break", "ready"]
    assert phases.count("break") == 4
    assert Counter(names) == dict.fromkeys(GESTURES, 10)
    assert len({tuple(names[at : at + 4]) for at in range(0, 40, 4)}) > 1


def test_each_effort_lies_inside_its_prompt_however_late_it_comes():
    trainer, _ = teach(lambda arm, trainer: np.concatenate([arm.rest(2.5), obey(arm, trainer)]), gestures=["circling"])
    recording = trainer.recording()
    outside = abs(np.diff(recording.samples[:, 0]))
    for cue in recording.cues:
        assert outside[cue.start : cue.stop].max() > 100
        outside[cue.start : cue.stop] = 0
    assert outside.max() < 30


def test_a_missed_prompt_is_repeated():
    turns = iter(range(99))
    trainer, _ = teach(lambda arm, trainer: arm.rest(0.1) if next(turns) == 5 else obey(arm, trainer))
    names = [cue.gesture for cue in trainer.recording().cues]
    assert (len(names), names[5]) == (41, names[6])
    assert trainer.answers == dict.fromkeys(GESTURES, 10)


def test_a_gesture_that_never_comes_is_given_up():
    trainer, _ = teach(lambda arm, trainer: obey(arm, trainer) if trainer.gesture == "hold" else arm.rest(0.1))
    assert (trainer.gestures, trainer.answers) == (["hold"], {"hold": 10})


def test_a_gesture_can_be_skipped_and_a_prompt_interrupted():
    turns = iter(range(99))

    def answer(arm, trainer):
        if trainer.gesture == "left":
            trainer.skip()
        elif next(turns) == 3:
            trainer.interrupt()
        return obey(arm, trainer) if trainer.phase == "go" else arm.rest(0.1)

    trainer, _ = teach(answer)
    assert trainer.answers == {"hold": 10, "right": 10, "circling": 10}


@pytest.mark.parametrize(("plan", "limit_s"), [(Plan.full(4), 245), (Plan.touch_up(), 49)])
def test_the_slowest_answers_still_end_in_time(plan, limit_s):
    trainer, _ = teach(lambda arm, trainer: np.concatenate([arm.rest(3), arm.squeeze(2.9)]), plan)
    assert len(trainer.recording().samples) / RATE_HZ < limit_s
    assert set(trainer.answers) == set(GESTURES)


def test_staying_relaxed_ends_a_touch_up():
    trainer, _ = teach(lambda arm, trainer: arm.rest(0.1), Plan.touch_up())
    assert (trainer.gave_up, trainer.t < 25) == (True, True)


@pytest.mark.parametrize(
    ("preset", "gestures", "changes"),
    [
        ("pointer", GESTURES, {}),
        ("pointer", ["left", "right"], {"right": "left click"}),
        ("pointer", ["right", "circling"], {"circling": "left click", "right": "point"}),
        ("pointer", ["hold", "wave"], {"wave": "point"}),
        ("classic", ["right"], {"right": "left click"}),
        ("one-switch", ["right"], {}),
    ],
)
def test_clicking_and_pointing_fall_to_gestures_that_the_user_has(preset, gestures, changes):
    assert fit_bindings(preset, gestures) == changes
