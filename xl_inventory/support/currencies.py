"""Currency codes (ISO 4217, with some that were withdrawn) and symbols."""

from collections.abc import Iterable

_LISTED = """
AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF
CHW CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD
HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL
MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD
RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD
USN UYI UYU UYW UZS VED VES VND VUV WST XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL
"""
CODES = frozenset(_LISTED.split())
_DOLLARS = " ".join(code for code in CODES if code.endswith("D")) + " ARS BRL CLP COP CUP DOP MXN UYU"
# fmt: off
SYMBOLS = {
    "$": _DOLLARS, "€": "EUR", "£": "GBP EGP", "¥": "JPY CNY", "₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY",
    "₪": "ILS", "₫": "VND", "₱": "PHP", "฿": "THB", "₴": "UAH", "₦": "NGN", "₸": "KZT", "US$": "USD", "R$": "BRL",
    "C$": "CAD", "CA$": "CAD", "A$": "AUD", "AU$": "AUD", "NZ$": "NZD", "S$": "SGD", "HK$": "HKD", "MX$": "MXN",
    "NT$": "TWD", "Rs": "INR PKR LKR NPR MUR", "kr": "SEK NOK DKK ISK", "Kr": "SEK NOK DKK ISK", "zł": "PLN",
    "Kč": "CZK", "Ft": "HUF", "lei": "RON MDL", "лв": "BGN", "руб": "RUB", "грн": "UAH", "Fr": "CHF", "SFr": "CHF",  # noqa: RUF001
    "R": "ZAR", "RM": "MYR", "Rp": "IDR", "S/": "PEN", "TL": "TRY", "KSh": "KES", "RMB": "CNY", "円": "JPY",
    "元": "CNY TWD", "원": "KRW", "Euro": "EUR", "FCFA": "XAF XOF", "Bs": "BOB VES",
}
# fmt: on


def are_mixed(marks: Iterable[str]) -> bool:
    """Whether no one currency is written in all these ways. $ and USD can be the same; $ and € cannot."""
    meanings = [set(SYMBOLS.get(mark, mark).split()) for mark in set(marks) if mark]
    return bool(meanings) and not set.intersection(*meanings)
