"""The largest input that binval reads. Past these it refuses, before doing the work."""

FILE_BYTES = 5 * 2**20
UNPACKED_BYTES = 50 * 2**20
DEPTH = 20
VALUES = 1_000_000
EXPANDED_CHARACTERS = 2 * FILE_BYTES  # one long text, repeated by alias, is few values
LABORATORIES = 1_000
REPLICATES = 10_000
RESULT_SETS = 200
ENTRIES = 20_000
NAME_CHARACTERS = 200
ITALIC_NAMES = 200
ID_CHARACTERS = 100
PROBLEMS = 1_000


def over(limit: int, what: str, remedy: str = "split the study") -> str:
    """The message for input past a limit."""
    number = f"{limit:,}".replace(",", " ")
    return f"over the limit of {number} {what}; {remedy}"


TOO_MANY_LABORATORIES = over(LABORATORIES, "laboratories")
TOO_MANY_REPLICATES = over(REPLICATES, "replicates in one laboratory")
TOO_MANY_SETS = over(RESULT_SETS, "result sets")
TOO_MANY_ENTRIES = over(ENTRIES, "laboratory entries")


def over_size(limit: int, what: str, remedy: str = "split the study") -> str:
    return over(limit // 2**20, f"MB {what}", remedy)
