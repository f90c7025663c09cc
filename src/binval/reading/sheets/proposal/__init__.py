"""Proposing a mapping. All guessing about a sheet is in this package.

Each step fills in what the user's mapping leaves open, or ends the reading with a question.
"""
