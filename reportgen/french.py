"""French numbers, dates and spacing, for text, tables, formulas and axis ticks alike."""

import datetime
import math
import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal

NBSP = "\u00a0"
THIN = "\u202f"
MINUS = "−"
UNDEFINED = "–"

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_ROUNDING = Context(prec=60, rounding=ROUND_HALF_UP)
_POWERS_FROM = 1e12
_SINGULARS = {"animaux": "animal", "chevaux": "cheval", "individus": "individu"}
_INVARIABLE = ("is", "us", "ois", "ours", "pas", "ès", "ix", "nx", "os", "temps")
_ASPIRATED = ("hib", "hamst", "hann", "hareng", "hér", "homard", "hous", "huit", "hutt", "hard")


def _rounded(value: float, decimals: int) -> Decimal:
    # 15 digits first, so that 0.125 computed as 0.12499999999999999 rounds as it reads.
    return _ROUNDING.quantize(Decimal(f"{value:.15g}"), Decimal(1).scaleb(-decimals))


def _digits(value: Decimal, signed: bool) -> str:
    sign = MINUS if value < 0 else "+" if signed and value > 0 else ""
    return sign + f"{abs(value):,f}".replace(",", THIN).replace(".", ",")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(",") if "," in text else text


def _decimals_for(value: float, digits: int) -> int:
    return digits - 1 - int(f"{value:.{digits - 1}e}".partition("e")[2])


def is_defined(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def scientific(value: float, digits: int = 3, signed: bool = False) -> str:
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    factor = _trimmed(_digits(Decimal(mantissa), signed))
    power = power_of_ten(int(exponent))
    return power if factor == "1" else f"{factor}{THIN}×{THIN}{power}"


def number(value: float, decimals: int = 0, signed: bool = False) -> str:
    """12 345,68: a fixed count of decimals, and never a negative zero."""
    if abs(value) >= _POWERS_FROM:
        return scientific(value, signed=signed)
    return _digits(_rounded(value, decimals), signed)


def significant(value: float, digits: int = 3, signed: bool = False) -> str:
    """Rounded to `digits` significant digits, with no trailing zero after the comma."""
    if value and not 1e-4 <= abs(value) < _POWERS_FROM:
        return scientific(value, min(digits, 6), signed)
    return _trimmed(_digits(_rounded(value, min(_decimals_for(value, digits), 8)), signed))


def exact(value: float, signed: bool = False) -> str:
    """An input as the user gave it: every whole digit, and six digits at least."""
    return significant(value, max(6, len(f"{abs(value):.0f}")), signed)


def count(value: float, signed: bool = False) -> str:
    """A computed count: whole from 100 on, with three digits below."""
    return number(value, 0, signed) if abs(value) >= 100 else significant(value, 3, signed)


def factor(value: float, decimals: int = 3) -> str:
    """A multiplier, with the decimals that it takes to tell it from 1."""
    if abs(value - round(value)) < 1e-9 * abs(value) or not 0.1 <= abs(value) < 1000:
        return significant(value, 4)
    while _rounded(value, decimals) == 1 and decimals < 8:
        decimals += 1
    return number(value, decimals)


def decimals_needed(values: Iterable[float], most: int = 4) -> int:
    """The fewest decimals that show a column's values, so that its commas align."""
    given = [value for value in values if is_defined(value) and abs(value) < _POWERS_FROM]
    for decimals in range(most):
        if all(abs(round(value, decimals) - value) <= 1e-9 * abs(value) for value in given):
            return decimals
    return most


def percent(share: float, decimals: int | None = None, signed: bool = False) -> str:
    """A share of 1 in per cent. By default: whole from 10 %, two digits below."""
    value = 100 * share
    if decimals is None and 1 <= abs(value) < 9.95 and abs(value - round(value)) > 1e-9:
        decimals = 1
    if decimals is not None or abs(value) >= 10:
        return f"{number(value, decimals or 0, signed)}{THIN}%"
    return f"{significant(value, 2, signed)}{THIN}%"


def points(difference: float, decimals: int = 1, signed: bool = False) -> str:
    """A difference of two shares."""
    return _with_noun(number(100 * difference, decimals, signed), "points")


def year(value: float) -> str:
    return _trimmed(_digits(_rounded(value, 2), False)).replace(THIN, "")


def singular(plural: str) -> str:
    """The singular of a noun and its adjectives, up to any complement."""
    head, *complement = re.split(r"(?= (?:de|d’|d'|du|des|à|au|par|en|pour)\b)", plural, maxsplit=1)
    return " ".join(map(_singular_word, head.split(" "))) + "".join(complement)


def _singular_word(word: str) -> str:
    if word in _SINGULARS or word.endswith(_INVARIABLE) or word.isupper():
        return _SINGULARS.get(word, word)
    return word[:-1] if word.endswith(("s", "eaux", "eux", "oux")) else word


def _is_plural(text: str) -> bool:
    if "10⁻" in text:
        return False
    digits = re.sub(r"[^\d,⁰¹²³⁴-⁹]", "", text).partition(",")[0]
    return digits not in ("0", "1") or "×" in text


def _with_noun(text: str, plural: str) -> str:
    return f"{text}{NBSP}{plural if _is_plural(text) else singular(plural)}" if plural else text


def quantity(value: float, plural: str, decimals: int = 0, signed: bool = False) -> str:
    """A number and its noun, singular below 2 once rounded: "1,5 an", "2,0 ans"."""
    return _with_noun(number(value, decimals, signed), plural)


def of(noun: str) -> str:
    """ "de bovins", "d’ovins"."""
    lower = noun.lower()
    elides = lower.startswith(tuple("aeiouéèêâîôœh")) and not lower.startswith(_ASPIRATED)
    return f"d’{noun}" if elides else f"de {noun}"


def about(value: float, plural: str = "", digits: int = 3, whole: bool = False) -> str:
    """A rounded amount, with any noun: "112 000 habitants", "1,5 million d’habitants"."""
    if whole and abs(value) < 10**digits:
        return quantity(value, plural)
    rounded = abs(float(f"{value:.{digits - 1}e}"))
    for size, word in ((1e9, "milliards"), (1e6, "millions")):
        if size <= rounded < _POWERS_FROM:
            text = _with_noun(significant(value / size, digits), word)
            return f"{text} {of(plural)}" if plural else text
    return _with_noun(significant(value, digits), plural)


def magnitude(largest: float) -> tuple[float, str]:
    """The unit in which an axis counts, and the note for its title."""
    if 2e6 <= largest < _POWERS_FROM:
        return (1e9, "(milliards)") if largest >= 2e9 else (1e6, "(millions)")
    return 1, ""


def duration(years: float, decimals: int | None = None) -> str:
    """ "39 ans", "2,5 ans"; by default in months or days when under a year."""
    if decimals is not None:
        return quantity(years, "ans", decimals)
    if 0 < years < 0.95:
        in_days = years < 0.08
        text = significant(years * (365.25 if in_days else 12), 2)
        return _with_noun(text, "jours" if in_days else "mois")
    return _with_noun(number(years) if years >= 10 or years < 1 else significant(years, 2), "ans")


def ages(first: float, last: float | None = None, prose: bool = False) -> str:
    """ "0-4 ans" or, in prose, "0 à 4 ans"; "3 ans"; "75 ans ou plus" with no last age."""
    if last is None:
        return f"{_with_noun(exact(first), 'ans')} ou plus"
    start = "" if first == last else f"{exact(first)}{' à ' if prose else '-'}"
    return start + _with_noun(exact(last), "ans")


def ordinal(rank: int, feminine: bool = False) -> str:
    return f"{rank}ᵉ" if rank != 1 else "1ʳᵉ" if feminine else "1ᵉʳ"


def date(day: datetime.date) -> str:
    from babel.dates import get_month_names

    month = get_month_names("wide", locale="fr")[day.month]
    return f"{ordinal(1) if day.day == 1 else day.day}{NBSP}{month} {day.year}"


def currency(name: str) -> str:
    """An ISO code as its French symbol; any other text as it is."""
    from babel.numbers import get_currency_symbol

    known = {"XOF": "F CFA", "XAF": "F CFA"}
    symbol = known.get(name) or get_currency_symbol(name, locale="fr")
    return symbol.replace(" ", NBSP) if len(symbol) < 12 else symbol


def money(value: float, unit: str, digits: int | None = None) -> str:
    """An amount in full, or rounded to `digits`: "22 millions de F CFA"."""
    symbol = currency(unit)
    if digits is None:
        return f"{number(value, 2 if value % 1 and abs(value) < 1000 else 0)}{NBSP}{symbol}"
    text = about(value, digits=digits)
    if "milli" not in text:
        return f"{text}{NBSP}{symbol}"
    return f"{text} {of({'€': 'euros', '$US': 'dollars'}.get(symbol, symbol))}"


def enumeration(items: Iterable[str], last: str = "et") -> str:
    *head, tail = list(items) or [""]
    return f"{', '.join(head)} {last} {tail}" if head else tail


def year_list(years: Iterable[float]) -> str:
    """ "1974 et 1975", "1974 à 1977 et 1980"."""
    runs: list[list[float]] = []
    for value in sorted(years):
        if runs and value == runs[-1][-1] + 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    spans = ([f"{year(r[0])} à {year(r[-1])}"] if len(r) > 2 else map(year, r) for r in runs)
    return enumeration(text for span in spans for text in span)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def typeset(text: str) -> str:
    """Give the spaces around punctuation their French form, and curl the apostrophes.

    No space is added, so an address or a formula that a user typed stays as it is.
    """
    text = re.sub(r"(?<=[^\W\d_])'(?=[^\W_]|$)", "’", text)
    text = re.sub(r"\s++(?=[;!?»])|(?<=«)\s++|(?<=\d)\s++(?=%)", THIN, text)
    text = re.sub(r"\b([dD])e\s+1\u00a0(an|individu)\b", r"\1’un \2", text)
    return re.sub(r"\s++(?=:)", NBSP, text)
