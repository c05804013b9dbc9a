"""The rules in force: which filings apply, what the Exchange has set, and how gaps are read."""

from collections.abc import Set
from dataclasses import dataclass, field

from reference_engine.opening.readings import OpeningReadings
from reference_engine.readings import Readings

SR_MIAX_2018_34 = "SR-MIAX-2018-34"
SR_MIAX_2019_36 = "SR-MIAX-2019-36"
SR_MIAX_2020_04 = "SR-MIAX-2020-04"

_DEFAULT_OPENING_READINGS = OpeningReadings()


@dataclass(frozen=True, slots=True, kw_only=True)
class Rulebook:
    """One version of the rules. With no filings it is the base version.

    The default MPC Setting is the one in the filing's examples. The filing gives no Response
    Time Interval, so that default is only a convenience.
    """

    filings: Set[str] = frozenset()
    mpc_setting: int = 5
    response_time_interval: int = 100_000
    readings: Readings = field(default_factory=Readings)
    opening_readings: OpeningReadings = _DEFAULT_OPENING_READINGS

    def __post_init__(self) -> None:
        if isinstance(self.filings, str):
            raise ValueError(f"filings is a set of names: write {{{self.filings!r}}}")
        if type(self.mpc_setting) is not int or self.mpc_setting < 0:
            raise ValueError("the MPC Setting must be a whole number of cents, zero or more")
        if type(self.response_time_interval) is not int or self.response_time_interval <= 0:
            raise ValueError("the Response Time Interval must be a positive number of microseconds")
        if not isinstance(self.opening_readings, OpeningReadings):
            raise ValueError("opening_readings must be an OpeningReadings")
        object.__setattr__(self, "filings", frozenset(self.filings))

    @property
    def exempts_sao(self) -> bool:
        """Whether SAO interest has its exemptions from Rules 517, 519, 519A and 612."""
        return SR_MIAX_2018_34 in self.filings

    @property
    def ranks_on_protected_price(self) -> bool:
        """Whether Rule 518(d)(7) ranks protected interest where it stands, not at its limit."""
        return SR_MIAX_2019_36 in self.filings

    @property
    def opens_on_composite_market(self) -> bool:
        """Whether Rule 503 starts, checks and ranges an opening by the Composite Market."""
        return SR_MIAX_2020_04 in self.filings
