"""What blocks the add-in on a managed PC."""

from pathlib import Path

import pytest

from xl_inventory.hosts.excel.obstacles import obstacles

OWN, POLICY = (rf"HKCU\Software{part}\Microsoft\Office\16.0" for part in ("", r"\Policies"))
DEFENDER = r"HKLM\Software\Policies\Microsoft\Windows Defender"
RULES = rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"
CHILDREN, WIN32 = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
NO_MACROS = {rf"{POLICY}\Excel\Security": {"vbawarnings": 4}}


def disabled(name):
    return {rf"{OWN}\Excel\Resiliency\DisabledItems": {"1a2b": bytes(12) + rf"C:\a\{name}".encode("utf-16-le")}}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, None),
        (NO_MACROS, None),  # the start-up folder is trusted
        (NO_MACROS | {rf"{POLICY}\Excel\Security\Trusted Locations": {"alllocationsdisabled": 1}}, "trusted location"),
        (NO_MACROS | {rf"{POLICY}\Common\Security\Trusted Locations": {"allow user locations": 0}}, "trusted location"),
        ({rf"{POLICY}\Common": {"vbaoff": 1}}, "VBA is turned off"),
        ({rf"{OWN}\Excel\Security": {"requireaddinsig": 1}}, "must be signed"),
        ({rf"{OWN}\Excel\Security": {"disablealladdins": 1}}, "all add-ins"),
        ({rf"{OWN}\Excel\Security": {"requireaddinsig": 1}, rf"{POLICY}\Excel\Security": {"requireaddinsig": 0}}, None),
        ({rf"{POLICY}\Excel\Resiliency": {"restricttolist": 1}}, "managed add-ins"),
        ({RULES: {CHILDREN: "1"}}, "child processes"),
        ({RULES: {CHILDREN: "2", WIN32: "0"}}, None),
        ({rf"{DEFENDER}\Policy Manager": {"asrrules": f"{CHILDREN}=0|{WIN32.upper()}=1"}}, "Win32"),
        (disabled("XL_INVENTORY.xlam"), "Disabled Items"),
        (disabled("another.xlam"), None),
    ],
)
def test_each_setting_is_named_and_a_harmless_one_is_not(tmp_path, keys, words):
    found = obstacles(tmp_path / "xl_inventory.xlam", lambda key: keys.get(key, {}))
    assert [words in each for each in found] == ([True] if words else [])


@pytest.mark.parametrize(("zone", "count"), [(3, 1), (1, 0)])
def test_the_mark_of_the_web(tmp_path, zone, count):
    (tmp_path / "a.xlam").touch()
    try:
        Path(f"{tmp_path / 'a.xlam'}:Zone.Identifier").write_text(f"[ZoneTransfer]\nZoneId={zone}\n")
    except OSError:
        pytest.skip("this file system has no second streams")
    assert ["Unblock" in each for each in obstacles(tmp_path / "a.xlam", lambda _: {})] == [True] * count
