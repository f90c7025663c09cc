"""What to expect of a study that has yet to be run."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, fields, is_dataclass
from itertools import product
from operator import attrgetter
from typing import TYPE_CHECKING, Any, overload

from binval.planning.designs import DesignGrid, checked
from binval.stats.design.operating import Design, operating_characteristics

if TYPE_CHECKING:
    import pandas as pd

# In the order of the fields of `size` and `power`.
TEST_NAMES = ("Chi-squared", "Potthoff–Whittinghill", "Nass", "Xu", "Exact", "Recommended")

Progress = Callable[[int, int], object]
_FIELDS = frozenset(field.name for field in fields(Design))


@dataclass(frozen=True)
class Plan(Sequence[Design]):
    """A sequence of designs. A plan of one design also has that design's attributes.

    Attributes
    ----------
    designs : tuple of Design
        The designs, which indexing and iteration also give.
    """

    designs: tuple[Design, ...]

    def __len__(self) -> int:
        return len(self.designs)

    @overload
    def __getitem__(self, index: int) -> Design: ...
    @overload
    def __getitem__(self, index: slice) -> "Plan": ...
    def __getitem__(self, index: int | slice) -> "Design | Plan":
        return Plan(self.designs[index]) if isinstance(index, slice) else self.designs[index]

    def __getattr__(self, name: str) -> Any:
        if name not in _FIELDS:
            raise AttributeError(f"'Plan' object has no attribute {name!r}")
        if len(self) != 1:
            raise AttributeError(f"this plan has {len(self)} designs; choose one: plan[0].{name}")
        return getattr(self[0], name)

    def smallest(self, power: float) -> "Plan":
        """For each POD and overdispersion, the smallest design that reaches `power`, if any does.

        It is the recommended test's power. Smallest means fewest results, then fewest laboratories.

        Parameters
        ----------
        power : float
            The power to reach, strictly between 0 and 1.

        Returns
        -------
        Plan
            The designs, by rising POD and overdispersion. It is empty if none reaches the power.

        Examples
        --------
        >>> import binval
        >>> grid = binval.plan(laboratories=[5, 10], replicates=12, pod=0.5, overdispersion=0.2)
        >>> grid.smallest(power=0.8).laboratories
        10
        """
        ((power,),) = checked(power=[power])
        reaching = [design for design in self if design.power.recommended >= power]
        best: dict[tuple[float, float], Design] = {}
        for design in sorted(
            reaching, key=lambda d: (d.laboratories * d.replicates, d.laboratories)
        ):
            best.setdefault((design.pod, design.overdispersion), design)
        return Plan(tuple(best[case] for case in sorted(best)))

    def to_json(self) -> str:
        """The designs as JSON.

        Returns
        -------
        str
            A list with one object for each design.

        Examples
        --------
        >>> import json
        >>> import binval
        >>> grid = binval.plan(laboratories=[5, 10], replicates=12, pod=0.5, overdispersion=0.2)
        >>> [design["laboratories"] for design in json.loads(grid.to_json())]
        [5, 10]
        """
        return json.dumps([asdict(design) for design in self], indent=2, allow_nan=False) + "\n"

    def to_csv(self) -> str:
        """The designs as CSV.

        Returns
        -------
        str
            A row for each design. A column's name joins the JSON's keys: `power_nass`.

        Examples
        --------
        >>> import binval
        >>> grid = binval.plan(laboratories=[5, 10], replicates=12, pod=0.5, overdispersion=0.2)
        >>> [line.split(",")[:2] for line in grid.to_csv().splitlines()]
        [['laboratories', 'replicates'], ['5', '12'], ['10', '12']]
        """
        stream = io.StringIO()
        csv.writer(stream, lineterminator="\n").writerows([_COLUMNS, *self._rows()])
        return stream.getvalue()

    def to_frame(self) -> "pd.DataFrame":
        """The designs as a table.

        Returns
        -------
        pandas.DataFrame
            The rows and columns of `to_csv`.

        Examples
        --------
        >>> import binval
        >>> grid = binval.plan(laboratories=[5, 10], replicates=12, pod=0.5, overdispersion=0.2)
        >>> grid.to_frame()["laboratories"].tolist()
        [5, 10]
        """
        import pandas as pd

        whole = {"laboratories": "int64", "replicates": "int64", "draws": "Int64"}
        frame = pd.DataFrame(self._rows(), columns=list(_COLUMNS))
        return frame.astype(dict.fromkeys(_COLUMNS, "float64") | whole)

    def _rows(self) -> list[list[Any]]:
        return [[read(design) for read in _COLUMNS.values()] for design in self]


def _paths(kind: Any) -> Iterator[tuple[str, ...]]:
    for field in fields(kind):
        below = _paths(field.type) if is_dataclass(field.type) else [()]
        yield from ((field.name, *path) for path in below)


_COLUMNS = {"_".join(path): attrgetter(".".join(path)) for path in _paths(Design)}


def plan(
    *,
    laboratories: int | Iterable[int],
    replicates: int | Iterable[int],
    pod: float | Iterable[float],
    overdispersion: float | Iterable[float],
    alpha: float = 0.05,
    progress: Progress | None = None,
) -> Plan:
    """The size and power of each test, and the spread of each estimator, for a planned study.

    The first four arguments each take a number or several, and are crossed. Results are exact up to
    at least 20 laboratories × 24 replicates; those of larger designs are simulated from a fixed
    seed, and have `draws` set.

    Parameters
    ----------
    laboratories : int or iterable of int
        The number of laboratories, from 2 to 1000.
    replicates : int or iterable of int
        The number of results in each laboratory, from 2 to 10 000.
    pod : float or iterable of float
        The method's true POD, strictly between 0 and 1.
    overdispersion : float or iterable of float
        The true λ, from 0 to 1: the share of the reproducibility variance that lies between
        laboratories.
    alpha : float, default 0.05
        The significance level, strictly between 0 and 1.
    progress : callable, optional
        Called after each design, with the number done and their total.

    Returns
    -------
    Plan
        A `Design` for each combination.

    Raises
    ------
    StudyError
        If a value is out of range, or the grid is too large to compute.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    With two laboratories of two results, the chi-squared test rejects only 2/2 against 0/2. At a
    POD of 1/2 that has a chance of 2/16 without a laboratory effect, and of 1/2 at λ = 1:

    >>> import binval
    >>> tiny = binval.plan(laboratories=2, replicates=2, pod=0.5, overdispersion=1)
    >>> tiny.size.chi_squared, tiny.power.chi_squared
    (0.125, 0.5)

    The fewest laboratories that give a power of 80 %:

    >>> grid = binval.plan(laboratories=range(5, 16), replicates=12, pod=0.5, overdispersion=0.2)
    >>> grid.smallest(power=0.8).laboratories
    8
    """
    return plan_of(DesignGrid.of(laboratories, replicates, pod, overdispersion, alpha), progress)


def plan_of(grid: DesignGrid, progress: Progress | None) -> Plan:
    # In this order, neighbours share the exact test's critical values and the size of each test.
    cases = list(product(grid.laboratories, grid.replicates, grid.pod, grid.overdispersion))
    designs = []
    for case in cases:
        designs.append(operating_characteristics(*case, grid.alpha))
        if progress:
            progress(len(designs), len(cases))
    return Plan(tuple(designs))
