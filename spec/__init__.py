"""The rulebook that ships with ruleproof. It is data: this file only lets it be found."""
