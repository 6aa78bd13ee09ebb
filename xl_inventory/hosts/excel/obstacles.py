"""The settings of a managed Windows PC that keep the add-in from working, and what to ask for in each case."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

Registry = Callable[[str], dict[str, object]]
"""Gives a key's values by their names in lower case; none if the key is missing or closed to the user."""

_OFFICE = r"Microsoft\Office\16.0"  # every Excel since 2016
_DEFENDER = r"Microsoft\Windows Defender"
_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_BLOCK_OR_WARN = ("1", "6")  # 0 is off, and 2 only keeps a log
_SIGNED_MACROS_OR_NONE = (3, 4)
_FROM_OUTSIDE = re.compile(r"ZoneId=[34]")  # the internet, or a restricted site


def _windows_registry(key: str) -> dict[str, object]:
    found: dict[str, object] = {}
    if sys.platform == "win32":
        import winreg

        hive, _, path = key.partition("\\")
        root = winreg.HKEY_CURRENT_USER if hive == "HKCU" else winreg.HKEY_LOCAL_MACHINE
        with suppress(OSError), winreg.OpenKey(root, path, access=winreg.KEY_READ | winreg.KEY_WOW64_64KEY) as opened:
            values = (winreg.EnumValue(opened, number) for number in range(winreg.QueryInfoKey(opened)[1]))
            found = {name.lower(): value for name, value, _ in values}
    return found


def _office(registry: Registry, path: str) -> dict[str, object]:
    """The user's own choices, overruled by policies."""
    homes = (r"HKCU\Software", r"HKLM\Software\Policies", r"HKCU\Software\Policies")
    keys = [rf"{home}\{_OFFICE}\{path}" for home in homes]
    keys.append(rf"HKCU\Software\Policies\Microsoft\Cloud\Office\16.0\{path}")
    return {name: value for key in keys for name, value in registry(key).items()}


def _macro_policies(registry: Registry, addin: Path) -> Iterator[str]:
    security = _office(registry, r"Excel\Security")
    if _office(registry, "Common").get("vbaoff") == 1:
        yield 'VBA is turned off. Ask IT to lift the policy "Disable VBA for Office applications" for you.'
    if security.get("disablealladdins") == 1:
        yield 'all add-ins are turned off. Clear "Disable all Application Add-ins" in the Trust Center, or ask IT to.'
    always_loaded = _office(registry, r"Common\Security").get("requirealwaysonmacrosig")
    if 1 in (security.get("requireaddinsig"), always_loaded):
        yield f"add-ins must be signed, and this one is not. Ask IT to sign {addin}, or to lift that rule for you."
    trusts_no_folder = _office(registry, r"Excel\Security\Trusted Locations").get("alllocationsdisabled") == 1
    trusts_only_its = _office(registry, r"Common\Security\Trusted Locations").get("allow user locations") == 0
    if security.get("vbawarnings") in _SIGNED_MACROS_OR_NONE and (trusts_no_folder or trusts_only_its):
        yield (
            "unsigned macros are turned off, and so is the trust in Excel's start-up folder. "
            f"Ask IT to make {addin.parent} a trusted location."
        )
    listed = _office(registry, r"Excel\Resiliency\AddinList").get(addin.name.lower())
    only_listed = _office(registry, r"Excel\Resiliency").get("restricttolist") == 1
    if str(listed) == "0" or (only_listed and listed is None):
        yield f'only approved add-ins may load. Ask IT to put {addin.name} on the "List of managed add-ins".'


def _defender_rules(registry: Registry, addin: Path) -> Iterator[str]:
    """Rules are set on the PC, by group policy or by Intune, and a later one of those wins."""
    modes: dict[str, object] = {}
    for home in (r"HKLM\Software", r"HKLM\Software\Policies"):
        modes |= registry(rf"{home}\{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules")
    managed = registry(rf"HKLM\Software\Policies\{_DEFENDER}\Policy Manager").get("asrrules", "")
    modes |= dict(re.findall(r"([0-9a-f-]{36})=(\d)", str(managed).lower()))
    for rule, title in _DEFENDER_RULES.items():
        if str(modes.get(rule)) in _BLOCK_OR_WARN:
            yield (
                f'Microsoft Defender has the rule "{title}" ({rule}) turned on. Unless they have already, '
                f"ask IT to exclude {addin} and {Path(sys.executable).parent} from it."
            )


def _mark_of_the_web(addin: Path) -> Iterator[str]:
    with suppress(OSError):
        if _FROM_OUTSIDE.search(Path(f"{addin}:Zone.Identifier").read_text(errors="replace")):
            yield (
                f"{addin} is marked as coming from mail or the web, so Office blocks its macros. "
                "Right-click it, choose Properties and tick Unblock."
            )


def _disabled(registry: Registry, addin: Path) -> Iterator[str]:
    items = registry(rf"HKCU\Software\{_OFFICE}\Excel\Resiliency\DisabledItems").values()
    if any(isinstance(each, bytes) and addin.name.encode("utf-16-le") in each.lower() for each in items):
        yield (
            "it has disabled the add-in after a crash. "
            "Under File, Options, Add-ins, choose Manage: Disabled Items, and enable it."
        )


def obstacles(addin: Path, registry: Registry = _windows_registry) -> list[str]:
    """What stands in the way of the add-in at this path. Nothing is changed."""
    return [
        *_macro_policies(registry, addin),
        *_defender_rules(registry, addin),
        *_mark_of_the_web(addin),
        *_disabled(registry, addin),
    ]
