import pytest

from binval.display.plotting import style
from binval.planning.plan import plan
from binval.planning.power_chart import power_chart, power_figure

# A layout that fails is only a warning.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def drawn(designs, target=None):
    with style():
        figure = power_figure(designs, target)
        figure.draw_without_rendering()
    return figure


def test_curves_show_the_recommended_power_and_ring_the_smallest_design():
    designs = plan(laboratories=[12, 4, 8], replicates=[4, 8], pod=[0.5, 0.99], overdispersion=0.3)
    figure = drawn(designs, 0.8)
    assert [axes.get_title() for axes in figure.axes] == ["POD 0.5", "POD 0.99"]
    assert "computed exactly\noverdispersion 0.3" in figure.get_suptitle()
    _, line, target, ring = figure.axes[0].lines
    powers = {
        d.laboratories: d.power.recommended for d in designs if (d.replicates, d.pod) == (8, 0.5)
    }
    assert line.get_label() == "8 replicates"
    assert line.get_xydata().tolist() == [[labs, powers[labs]] for labs in (4, 8, 12)]
    assert target.get_ydata() == [0.8, 0.8]
    assert ring.get_xydata().tolist() == [[8, powers[8]]]
    assert len(figure.axes[1].lines[-1].get_xdata()) == 0
    assert all(axes.get_position().height > 0.6 for axes in figure.axes)


def test_one_simulated_design_shows_each_test_but_the_exact_one():
    design = plan(laboratories=5, replicates=100, pod=0.9, overdispersion=0.05)
    figure = drawn(design)
    (axes,) = figure.axes
    assert "simulated" in figure.get_suptitle()
    assert [label.get_text() for label in axes.get_yticklabels()][-2:] == ["Xu", "Recommended"]
    widths = [[bar.get_width() for bar in bars] for bars in axes.containers]
    assert (widths[0][3], widths[1][3]) == (design.power.xu, design.size.xu)


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_files_are_repeatable(kind, start):
    designs = plan(laboratories=5, replicates=5, pod=0.9, overdispersion=[0, 0.5])
    content = power_chart(designs, kind)
    assert content.startswith(start)
    assert power_chart(designs, kind) == content
