# Our own draft, and not MIAX's rule. It repairs examples_agree_with_the_caoc_definition. It needs a
# waiver for weakening nothing_else_is_cancelled, which forbids this very cancellation where the
# examples' reading is taken.
# Examples 1B, 2A and 2B of SR-MIAX-2019-36 must then show 5 left, not 10.
format: 1
amendment: draft-expire-caoc-equotes
effective: 2030-01-02
rule: 518.02(c)(1)
says: What a cAOC eQuote has left is cancelled when its auction ends, and is never booked.

amends:
  complex_auction:
    changes_only_when:
      end_auction: caoc_remainder == booked and any(o.kind == caoc_equote for o in book)
    define:
      after_the_auction(o):
        rule: 518.02(c)(1)
        is: replace(withdraw(o, o.open) if is_response(o) else o, fresh=false)
      must_go(o): o.kind == cioc_equote or (is_response(o) and not running)

    properties:
      examples_agree_with_the_caoc_definition:
        rule: 518.02(c)(1)
        says: A cAOC eQuote ends with its auction, however the examples are read.
        under: {caoc_remainder: booked}
        always: not any(o.kind == caoc_equote and o.filled > 0 and o.open > 0 for o in book)
        demand: proved
    # The reference engine knows only the real filings.
    remove: {engine: [every_transition, sample, random]}
