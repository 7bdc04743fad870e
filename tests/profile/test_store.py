import numpy as np

from emgmouse.profile import store
from emgmouse.profile.schema import Profile
from emgmouse.sources.simulated import Arm


def test_a_profile_comes_back_whole(profile, profile_path):
    assert store.load(profile_path) == profile


def test_the_stored_lessons_retrain_to_the_same_model(profile, profile_path):
    recordings = [lesson.recording() for lesson in store.load(profile_path).lessons]
    assert np.array_equal(recordings[0].samples, Arm(500).lesson().samples)
    assert Profile.learn(recordings, name="again").model == profile.model
