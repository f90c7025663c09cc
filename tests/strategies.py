"""Random counts for property tests."""

from hypothesis import strategies as st


@st.composite
def counts(draw, *, equal=False, laboratories=(2, 7), replicates=(1, 9)):
    size = st.integers(*replicates)
    n = draw(st.lists(size, min_size=laboratories[0], max_size=laboratories[1]))
    if equal:
        n = [n[0]] * len(n)
    return [draw(st.integers(0, most)) for most in n], n
