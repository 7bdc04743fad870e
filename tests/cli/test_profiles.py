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
    do("copy", "Simulated", "Zoëtrope / left arm")
    do("switch", "Zoëtrope / left arm")
    do("rename", "Zoëtrope / left arm", "../Zoëtrope")
    assert listed() == {"../Zoëtrope": True, "Simulated": False}
    assert "* ../Zoëtrope" in do()
    do("export", "../Zoëtrope", tmp_path / "out.json")
    assert store.load(tmp_path / "out.json") == profile.changed(name="../Zoëtrope")
    do("delete", "../Zoëtrope")
    assert listed() == {"Simulated": True}
    do("undelete")
    assert (
        store.load(store.named("../Zoëtrope"))
        == store.previous(store.named("../Zoëtrope"))
        == profile.changed(name="../Zoëtrope")
    )


def test_nothing_is_overwritten(profile_path):
    do("import", profile_path, "Bed")
    do("copy", "Bed")
    for words in (("copy", "Bed", "bed 2"), ("rename", "Bed", "Bed 2"), ("import", profile_path, "Bed")):
        with pytest.raises(EmgMouseError, match="already a profile"):
            do(*words)
    with pytest.raises(EmgMouseError, match="--force"):
        do("export", "Bed", profile_path)
    do("delete", "Bed")
    do("import", profile_path, "Bed")
    do("undelete", "Bed")
    do("rename", "Bed", "BED")
    assert list(listed()) == ["BED", "Bed 2", "Bed 3"]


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
    store.save(profile, store.named("Bed side"))
    store.named("Bed side").write_text("{")
    refused = emgmouse("profiles", "switch", "Bed side")
    assert refused.returncode == 2
    assert "`emgmouse profiles restore 'Bed side'`" in refused.stderr
    assert "damaged" in do()
    do("restore", "Bed side")
    assert store.load(store.named("Bed side")) == profile
