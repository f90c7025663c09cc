import hashlib
import json
import multiprocessing
import shutil
from functools import cache
from itertools import count
from pathlib import Path

import bagit
import pytest
from records.support import ONE_LINE, contents, interrupted, needs_fork, write_study

import binval
from binval.dossier.templating.templates import Templates
from binval.records.archive import adding, bags, layout, listing
from binval.records.verify.archive import verify_archive

ARCHIVE = Path("archive")
STYLE = Templates({"dossier.html": ONE_LINE.encode()})
payload_of = cache(adding.payload_of)


@pytest.fixture(autouse=True)
def _each_dossier_is_made_once(monkeypatch):
    monkeypatch.setattr(adding, "payload_of", payload_of)


def study(revision, counts=(5, 3, 4), id="milk"):
    return binval.load(write_study("milk.yaml", counts, id=id, revision=revision))


def add(study):
    return adding.add(study, "milk.yaml", ARCHIVE, STYLE)


def bag(revision):
    return ARCHIVE / "studies" / "milk" / str(revision)


def findings():
    found = verify_archive(ARCHIVE).findings
    return [
        (f.kind, f.path.relative_to(ARCHIVE).as_posix().removeprefix("studies/")) for f in found
    ]


def reseal(revision, name, change):
    """Alter a file and renew the bag's checksums, as someone who knows the format would."""
    payload = {file: (bag(revision) / file).read_bytes() for file in layout.PAYLOAD}
    payload[name] = change(payload[name])
    earlier = [r for r in layout.revisions_of(ARCHIVE, "milk") if r.number < revision]
    for file, data in bags.bag_files("milk", revision, payload, (earlier or [None])[-1]).items():
        (bag(revision) / file).write_bytes(data)


@pytest.fixture
def _three_revisions():
    for revision in (1, 2, 10):
        assert add(study(revision))


@pytest.mark.usefixtures("_three_revisions")
class TestAnArchive:
    def test_revisions_are_valid_bags_in_a_chain(self):
        before = None
        for revision in (1, 2, 10):
            opened = bagit.Bag(str(bag(revision)))
            assert opened.validate()
            assert opened.info.get("Binval-Previous-Digest") == before
            assert (bag(revision) / "data/study.yaml").read_bytes() == study(revision).record
            tags = (bag(revision) / "tagmanifest-sha256.txt").read_bytes()
            before = hashlib.sha256(tags).hexdigest()
        assert listing.listing(ARCHIVE)[-1].digest == before
        assert findings() == []

    def test_it_only_grows(self):
        before = contents(ARCHIVE)
        assert not add(study(2))
        for refused, remedy in [
            (study(2, [1, 1, 1]), "other content as revision 2 .* write `revision: 11`"),
            (study(3), "cannot follow revision 10.* write `revision: 11`"),
            (study(11, id="Milk"), "write `id: milk`"),
        ]:
            with pytest.raises(binval.BinvalError, match=remedy):
                add(refused)
        assert contents(ARCHIVE) == before

    def test_damage_is_neither_built_on_nor_handed_out(self):
        (bag(10) / "data/dossier.pdf").write_bytes(b"")
        with pytest.raises(binval.BinvalError, match="restore it from a backup"):
            add(study(11))
        with pytest.raises(binval.BinvalError, match=r"dossier\.pdf: changed"):
            listing.copy_out(listing.find(ARCHIVE, "milk", None), Path("out"), overwrite=False)
        assert not Path("out").exists()

    def test_every_changed_or_missing_file_is_named(self):
        files = [path for path in bag(10).rglob("*") if path.is_file()]
        assert len(files) == 7
        for path in (*files, ARCHIVE / "binval-archive.txt"):
            whole = path.read_bytes()
            name = path.relative_to(ARCHIVE).as_posix().removeprefix("studies/")
            path.write_bytes(whole + b"\xff")
            assert findings() == [("changed", name)]
            path.unlink()
            assert findings() == [("missing", name)]
            path.write_bytes(whole)

    def test_every_unexpected_file_is_named(self):
        strays = ["milk/1/data/a", "milk/1/data/more/b", "milk/2/.c", "milk/02/d", "milk/e", "f"]
        for stray in strays:
            write_study(ARCHIVE / "studies" / stray)
        write_study(ARCHIVE / "g")
        assert sorted(findings()) == sorted(("unexpected", stray) for stray in (*strays, "g"))

    @pytest.mark.parametrize("lost", [[1], [2], [1, 2]])
    def test_every_missing_earlier_revision_is_named(self, lost):
        for revision in lost:
            shutil.rmtree(bag(revision))
        assert sorted(findings()) == [("missing revision", f"milk/{number}") for number in lost]

    def test_a_moved_bag_is_noticed(self):
        bag(10).rename(bag(11))
        assert findings() == [
            ("inconsistent", "milk/11"),
            ("inconsistent", "milk/11/data/study.yaml"),
        ]

    def test_altered_results_with_renewed_checksums_are_noticed_thrice(self):
        reseal(2, layout.RESULTS, lambda data: data.replace(b'"pod": 0.8,', b'"pod": 0.9,'))
        assert bagit.Bag(str(bag(2))).validate()
        assert findings() == [
            ("results differ", "milk/2/data/results.json"),
            ("inconsistent", "milk/2/data/dossier.pdf"),
            ("broken chain", "milk/10"),
        ]

    def test_a_later_format_asks_for_an_upgrade(self):
        (ARCHIVE / "binval-archive.txt").write_text("binval archive, format 2\n")
        for action in (findings, lambda: add(study(11)), lambda: listing.listing(ARCHIVE)):
            with pytest.raises(binval.BinvalError, match="upgrade binval"):
                action()


def test_default_id_and_title_come_from_the_stored_results():
    add(binval.load(write_study("raw milk (2026).yaml")))
    assert findings() == []
    (listed,) = listing.listing(ARCHIVE)
    results = json.loads((ARCHIVE / listed.path / "data/results.json").read_bytes())
    assert listed.title == results["study"]["title"] == "raw milk (2026)"


@needs_fork
@pytest.mark.parametrize("how", ["kill", "full"])
@pytest.mark.parametrize("revision", [1, 2])
def test_a_stop_at_any_step_leaves_it_valid(revision, how):
    studies = [study(number) for number in range(1, revision + 1)]
    payload_of(studies[-1], STYLE)
    for step in count():
        shutil.rmtree(ARCHIVE, ignore_errors=True)
        for earlier in studies[:-1]:
            add(earlier)
        if not interrupted(lambda: add(studies[-1]), step, how):
            break
        if ARCHIVE.exists() and any(ARCHIVE.iterdir()):
            assert findings() == ([] if bag(1).exists() else [("missing", "studies")])
        was_there = bag(revision).exists()
        assert add(studies[-1]) != was_there
        assert bagit.Bag(str(bag(revision))).validate()
    assert step > 20


@needs_fork
@pytest.mark.parametrize(
    ("other", "outcomes"),
    [
        ({"revision": 1}, [["False", "True"]]),
        ({"revision": 1, "counts": (1, 1, 1)}, [["True", "refused"]]),
        ({"revision": 1, "id": "MILK"}, [["True", "refused"]]),
        ({"revision": 1, "id": "egg"}, [["True", "True"]]),
        ({"revision": 2}, [["True", "True"], ["True", "refused"]]),
    ],
)
def test_two_adds_at_once_leave_it_valid(other, outcomes, monkeypatch):
    context = multiprocessing.get_context("fork")
    barrier, answers = context.Barrier(2), context.SimpleQueue()
    payloads = {each: payload_of(each, STYLE) for each in (study(1), study(**other))}

    def when_both_are_ready(study, templates):
        barrier.wait(30)
        return payloads[study]

    def try_to_add(study):
        try:
            answers.put(str(add(study)))
        except binval.BinvalError:
            answers.put("refused")

    monkeypatch.setattr(adding, "payload_of", when_both_are_ready)
    adders = [context.Process(target=try_to_add, args=[s]) for s in (study(1), study(**other))]
    for adder in adders:
        adder.start()
    for adder in adders:
        adder.join()
        assert adder.exitcode == 0
    found = sorted(answers.get() for _ in adders)
    assert found in outcomes
    assert len(listing.listing(ARCHIVE)) == found.count("True")
    assert findings() == []
