"""Spreadsheets.

    files ──▶ grids ──▶ proposed mapping ──▶ questions ──▶ observations ──▶ Study

All guessing is in `proposal`. The other modules apply a mapping, and guess nothing.
"""
