import csv
import itertools
import json
from pathlib import Path

import pytest

ONE = {"laboratories": "10", "replicates": "5", "pod": "0.9", "overdispersion": "0.1"}
SEARCH = {"laboratories": "5-15", "replicates": "8,12", "pod": "0.5", "overdispersion": "0.2"}


@pytest.fixture
def run(cli):
    def run(*more, **options):
        return cli("plan", *(f"--{name}={text}" for name, text in (ONE | options).items()), *more)

    return run


def rows(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_one_design(run):
    status, out, _ = run()
    assert status == 0
    assert "Computed exactly." in out
    assert "Xu 0.052 0.216" in rows(out)
    assert "POD 0.9000 0.9000 0.0502 0.7800 0.9800" in rows(out)
    assert "Between-laboratory variance estimated below 0 0.326" in rows(out)
    assert "Repeatability variance estimated above 1/4 <0.001" in rows(out)


def test_a_grid_says_which_rows_are_simulated(run):
    lines = rows(run(replicates="5,100").out)
    assert "10 5 0.9 0.1 0.041 0.192 0.171 0.104 0.192 0.216 0.150 exact" in lines
    assert "10 5 0.9 0.1 0.0502 0.0358 0.0164 0.0403 0.326 <0.001 exact" in lines
    assert [line.split()[-1] for line in lines if line.startswith("10 100")] == ["simulated"] * 2


@pytest.mark.parametrize(
    ("option", "text", "values"),
    [
        ("laboratories", "3-5, 8,4", [3, 4, 5, 8]),
        ("replicates", "2–9:3", [2, 5, 8]),
        ("pod", "0.7-0.9", [0.7, 0.8, 0.9]),
        ("pod", ".93 - .95", [0.93, 0.94, 0.95]),
        ("overdispersion", "0-0.3:0.1", [0, 0.1, 0.2, 0.3]),
        ("overdispersion", "1e-3,1", [0.001, 1]),
    ],
)
def test_lists_and_ranges(run, option, text, values):
    assert [design[option] for design in json.loads(run("--json", **{option: text}).out)] == values


@pytest.mark.parametrize("text", ["", "five", "5,", "5-", "15-5", "5-15:0", "5;6", "nan", "1e999"])
def test_malformed_values_are_usage_errors(run, text):
    status, out, err = run(laboratories=text)
    assert (status, out) == (2, "")
    assert "--laboratories" in err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"laboratories": "1"}, "laboratories must be a whole number from 2 to 1000, not 1"),
        ({"replicates": "2.5"}, "replicates must be a whole number"),
        ({"pod": "0,9"}, "pod must be a number above 0 and below 1, not 0"),
        ({"overdispersion": "-0.1"}, "overdispersion must be"),
        ({"alpha": "5"}, "alpha must be"),
        ({"power": "80"}, "power must be"),
        ({"replicates": "2-99999999999999"}, "too large"),
        ({"laboratories": "2-1000", "replicates": "2-100"}, "999 × 99 × 1 × 1 = 98901"),
        ({"laboratories": "2-30", "replicates": "2-30", "output": "a.png"}, "too crowded"),
    ],
)
def test_bad_input(run, options, message):
    status, out, err = run(**options)
    assert (status, out) == (1, "")
    assert message in err


def test_what_may_be_a_decimal_comma_is_pointed_out(run):
    assert "two values 0 and 1" in run(overdispersion="0,1").err


def test_power_shows_the_smallest_design(run):
    designs = json.loads(run("--json", **SEARCH).out)
    reaching = [design for design in designs if design["power"]["recommended"] >= 0.8]
    best = min(reaching, key=lambda design: design["laboratories"] * design["replicates"])
    finding = f"power 0.8 is {best['laboratories']} laboratories × {best['replicates']} replicates"
    assert finding in run(power="0.8", **SEARCH).out
    _, out, err = run("--json", power="0.8", **SEARCH)
    assert json.loads(out) == [best]
    assert finding in err


def test_power_says_when_no_design_reaches_it(run):
    status, out, _ = run(power="0.8")
    assert status == 0
    assert "none of the given designs reaches power 0.8" in out
    assert json.loads(run("--json", power="0.8").out) == []


def test_rounding_does_not_hide_the_side_of_the_target(run):
    assert "(power 0.1925)" in run(power="0.1924").out


def test_files(run):
    assert run("-o", "out/plan.CSV", pod="0.7,0.9")[:2] == (0, "")
    table = list(csv.DictReader(Path("out/plan.CSV").read_text().splitlines()))
    assert float(table[1]["power_nass"]) == pytest.approx(0.19247, abs=5e-6)
    assert run("-o", "plan.png", laboratories="5-7").status == 0
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")
    assert run("-o", "plan.xlsx").status == 2
    assert not Path("plan.xlsx").exists()


def test_a_long_run_shows_progress_beside_clean_json(run, monkeypatch):
    monkeypatch.setattr("time.monotonic", itertools.count(step=1.5).__next__)
    _, out, err = run("--json", laboratories="2-7")
    assert "2 of 6 designs done" in err
    assert len(json.loads(out)) == 6
