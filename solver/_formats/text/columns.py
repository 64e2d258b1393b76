"""Collects batches of decimals into columns of integers that share one decimal point."""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._core import INT64_MAX, MAX_DIGITS, InputError, Integers, magnitude, with_room
from mcfbench.solver._formats.text.fields import Numbers, Place, narrowed

_ADVICE = {
    "capacity": "write inf for no limit, or use larger units",
    "cost": "use larger units, or leave out an arc that must never be used",
}


class _Sighting(NamedTuple):
    """A number, value / 10**digits, and where it stands."""

    value: int
    digits: int
    name: str
    place: Place

    def at(self, digits: int) -> int:
        return int(self.value * 10 ** (digits - self.digits))


class Scale:
    """The decimal places that a kind of number has needed so far. Under them, all fit 64 bits.

    The finest, least and greatest numbers are remembered, because any of them can be the reason
    why a much later line does not fit.
    """

    def __init__(self, advice_if_too_fine: str) -> None:
        self.digits = 0
        self._advice = advice_if_too_fine
        self._finest: Place | None = None
        self._extremes: list[_Sighting] = []

    def integers(self, *fields: Numbers) -> list[Integers]:
        """The fields times 10**digits, once `digits` has grown to suit them all."""
        for field in fields:
            if field.places.max() > self.digits:
                row = int(field.places.argmax())
                self.digits, self._finest = int(field.places[row]), field.place(row)
                if self.digits > MAX_DIGITS:
                    raise self._finest.refusal(f"at most {MAX_DIGITS} decimal places", self._advice)
        scaled = [field.scaled(self.digits) for field in fields]
        seen = self._extremes + [
            _Sighting(int(values[row]), self.digits, field.name, field.place(int(row)))
            for field, values in zip(fields, scaled, strict=True)
            for row in (values.argmin(), values.argmax())
        ]
        self._extremes = [pick(seen, key=lambda one: one.at(self.digits)) for pick in (min, max)]
        for extreme in self._extremes:
            if not -INT64_MAX - 1 <= extreme.at(self.digits) <= INT64_MAX:
                raise self._overflow(extreme)
        return [values.astype(np.int64, copy=False) for values in scaled]

    def _overflow(self, number: _Sighting) -> InputError:
        limit = f"64 bits (±{INT64_MAX})"
        if self._finest is None or abs(number.value) // 10**number.digits > INT64_MAX:
            advice = _ADVICE.get(number.name.lower(), "use larger units")
            return number.place.refusal(f"{number.name} to fit in {limit}", advice)
        advice = self._advice
        if number.name.lower() == "capacity":
            advice += ", or write inf for no limit"
        return self._finest.refusal(
            "fewer decimal places",
            f"scaled by 10^{self.digits}, {number.name} on {number.place.position} "
            f"does not fit in {limit}; {advice}",
        )


class Column:
    """Integers that arrive in pieces, each scaled by the digits known at the time."""

    def __init__(self) -> None:
        self.digits = 0
        self._pieces: list[tuple[Integers, int]] = []

    def add(self, values: Integers, digits: int = 0) -> None:
        self.digits = max(self.digits, digits)
        self._pieces.append((narrowed(values), digits))

    def add_decimals(self, decimals: Numbers) -> None:
        digits = int(decimals.places.max())
        self.add(decimals.scaled(digits), digits)

    def take(self, digits: int = 0, dtype: type[np.integer] = np.int64) -> Integers:
        """Empties the column into one array, in `dtype` or wider, scaled by at least `digits`."""
        pieces, self._pieces, digits = self._pieces, [], max(self.digits, digits)
        scaled = [shifted(values, digits - own) for values, own in pieces]
        return np.concatenate([np.zeros(0, dtype), *scaled])

    def take_sparse(self, digits: int = 0, dtype: type[np.integer] = np.int64) -> Integers:
        """The same, but read-only zeros that take no memory if that is all there is."""
        if any(values.any() for values, _ in self._pieces):
            return self.take(digits, dtype)
        pieces, self._pieces = self._pieces, []
        return np.broadcast_to(dtype(0), sum(len(values) for values, _ in pieces))


def shifted(values: Integers, digits: int) -> Integers:
    """values × 10**digits, exactly."""
    if digits == 0 or not values.any():
        return values
    factor: int = 10**digits
    return with_room(values, magnitude(values) * factor) * factor
