"""How the special settlement imbalance process widens the range: Rule 503 Policy .03(f)."""

from dataclasses import dataclass

from reference_engine.opening.quote_range import within_limits
from reference_engine.opening.readings import OpeningReadings, WidenedSide, Widening
from reference_engine.opening.reports import QuoteRange
from reference_engine.opening.settings import OpeningSettings
from reference_engine.terms import Side


@dataclass(slots=True)
class Ssip:
    """One run of the SSIP. The EQR value is looked up once, when it begins."""

    eqr_value: int
    settings: OpeningSettings
    readings: OpeningReadings
    widenings: int = 0

    def widen(self, quote_range: QuoteRange, heavy_side: Side) -> QuoteRange:
        """Policy .03(f)(2), SSIP-05: buyers push the maximum up, and sellers the minimum down."""
        step = self._step()
        self.widenings += 1
        both = self.readings.widened_side is WidenedSide.BOTH_SIDES
        down = step if both or heavy_side is Side.SELL else 0
        up = step if both or heavy_side is Side.BUY else 0
        return within_limits(quote_range.minimum - down, quote_range.maximum + up, self.settings)

    def _step(self) -> int:
        """Policy .03(f)(4), SSIP-06: each cycle adds half the EQR value, rounded up to a cent."""
        full, half = self.eqr_value, (self.eqr_value + 1) // 2
        if self.readings.widening is Widening.HALVES:
            return half
        if self.widenings == 0:
            return full
        return half if self.readings.widening is Widening.FULL_THEN_HALVES else full + half
