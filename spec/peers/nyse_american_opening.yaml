# NYSE American's opening of one option series, as far as SR-MIAX-2020-04 describes it.
#
# Modelled: the trigger in the underlying, the width test, the auction's one price and its fills,
# and opening without an auction.
# Left out: cancels, routing, changes to the table during an opening, and core trading.
format: 1
machine: nyse_american_opening
imports:
  - nyse_american/auction.yaml
  - nyse_american/properties.yaml
  - nyse_american/story.yaml
  - nyse_american/scopes.yaml
