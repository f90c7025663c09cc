"""The rules of earlier releases, by which their records are recomputed. Never correct them.

They work on the results JSON, whose keys last. What a release shares with today's is taken from
today's results; before a correction to such a value, its old rule comes here.
"""
