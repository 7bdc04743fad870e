import json

import pytest
from click.testing import CliRunner

from emgmouse.cli.profiles import profiles
from emgmouse.errors import EmgMouseError
from emgmouse.profile import store
from tests.support.command import emgmouse


def do(*words):
    return CliRunner().invoke(profiles, list(map(str, words)), catch_exceptions=False).output


def listed():
    return {row["name"]: row["current"] for row in json.loads(do("list", "--json"))}


def test_a_profile_is_imported_copied_renamed_exported_deleted_and_brought_back(profile, profile_path, tmp_path):
    assert "no profiles yet" in do()
    do("import", profile_path)
    do("copy", "Simulated", "Zoë / left arm")
    do("switch", "Zoë / left arm")
    do("rename", "Zoë / left arm", "../Zoë")
    assert listed() == {"../Zoë": True, "Simulated": False}
    assert "* ../Zoë" in do()
    do("export", "../Zoë", tmp_path / "out.json")
    assert store.load(tmp_path / "out.json") == profile.changed(name="../Zoë")
    do("delete", "../Zoë")
    assert listed() == {"Simulated": True}
    do("undelete")
    assert store.load(store.named("../Zoë")) == store.previous(store.named("../Zoë")) == profile.changed(name="../Zoë")


def test_nothing_is_overwritten(profile_path):
    do("import", profile_path, "Ann")
    do("copy", "Ann")
    for words in (("copy", "Ann", "ann 2"), ("rename", "Ann", "Ann 2"), ("import", profile_path, "Ann")):
        with pytest.raises(EmgMouseError, match="already a profile"):
            do(*words)
    with pytest.raises(EmgMouseError, match="--force"):
        do("export", "Ann", profile_path)
    do("delete", "Ann")
    do("import", profile_path, "Ann")
    do("undelete", "Ann")
    do("rename", "Ann", "ANN")
    assert list(listed()) == ["ANN", "Ann 2", "Ann 3"]


@pytest.mark.parametrize("name", ["../../escape", "../../escape.json", "", "\x1b[2J"])
def test_an_imported_name_stays_in_the_folder_and_off_the_terminal(name, profile, profile_path):
    store.save(profile.changed(name=name), profile_path)
    do("import", profile_path)
    assert len(store.paths()) == 1
    assert "\x1b" not in CliRunner().invoke(profiles, color=True).output


def test_an_import_with_a_damaged_lesson_is_refused(profile, profile_path):
    lesson = profile.lessons[0].model_copy(update={"samples": profile.lessons[0].samples[:4000]})
    store.save(profile.changed(lessons=(lesson,)), profile_path)
    with pytest.raises(EmgMouseError, match="damaged"):
        do("import", profile_path)
    assert listed() == {}


def test_the_command_named_for_a_damaged_profile_mends_it(profile):
    store.save(profile, store.named("Ann Lee"))
    store.named("Ann Lee").write_text("{")
    refused = emgmouse("profiles", "switch", "Ann Lee")
    assert refused.returncode == 2
    assert "`emgmouse profiles restore 'Ann Lee'`" in refused.stderr
    assert "damaged" in do()
    do("restore", "Ann Lee")
    assert store.load(store.named("Ann Lee")) == profile
