"""Threads, other CPUs, progress, limits on memory, Ctrl-C and checkpoints."""

import itertools
import json
import re
import shutil
import zipfile

import pytest

from checker.backends.explorer import checkpoints, limits, native
from checker.core.runtime import clock, progress, resources

WHOLE = (376_741, 8_237_880, None)


@pytest.fixture
def book(desk, root):
    """Explores the benchmark's book, with one claim more that fails only in its last level."""
    text = (root / "benchmarks/book/book.yaml").read_text()
    desk.write("book.yaml", text + "  never_full_of_threes:\n")
    with (desk.folder / "book.yaml").open("a") as file:
        file.write("    always: sum(o.size for o in book if o.customer and o.price == 3) < 12\n")
    return lambda *flags: desk.ruleproof(
        "check", "book.yaml", "--method=explore", "--no-cache", "--json", *flags
    )


@pytest.fixture
def ctrl_c(resize, listen):
    """Pressed once, in the middle of the first search."""
    turns = itertools.count()

    def press(news):
        if news.states > 20_000 and next(turns) == 3:
            clock.interrupt()

    resize(tasks_a_turn=1)
    listen(press)


def counts(outcome):
    (found,) = outcome.json["explored"]
    return found["states"], found["transitions"], found["stopped"]


def test_any_number_of_workers_gives_the_same_counts_verdicts_and_run(book):
    one, *others = (book("--workers", workers) for workers in (1, 2, 5))
    assert (counts(one), len(one["never_full_of_threes"]["trace"])) == (WHOLE, 5)
    assert [other.out for other in others] == [one.out] * 2


def gateway(desk, root, lots_are_even):
    """An action that never happens hides from the explorer that credit moves by hundreds."""
    text = (root / "benchmarks/gateway/gateway.yaml").read_text()
    nudge = """  nudge:
    when: sessions[0].at_risk == 1
    set: {sessions: "[replace(s, at_risk=1, credit=199) for s in sessions]"}
"""
    desk.write(
        "gateway.yaml", text.replace("actions:\n", "actions:\n" + nudge * (not lots_are_even))
    )
    return ["check", "gateway.yaml", "--method=explore", "--json", "--no-cache"]


@pytest.mark.parametrize(("workers", "lots_are_even"), [(1, False), (3, False), (3, True)])
def test_states_of_several_words_are_each_counted_once(desk, root, workers, lots_are_even):
    check = gateway(desk, root, lots_are_even)
    one, five = (
        counts(desk.ruleproof(*check, f"--set=MEMBERS={n}", "--workers", workers)) for n in (1, 5)
    )
    # The members do not affect one another.
    assert one[0] == 15
    assert five == (15**5, 5 * one[1] * 15**4, None)


@pytest.mark.skipif("sse2" not in native.host()[1], reason="this is no x86 processor")
def test_a_processor_without_avx2_gives_the_same_result(book, monkeypatch):
    usual, compile_, used = book(), native.objects.compile_, set()
    monkeypatch.setattr(native, "host", lambda: ("x86-64", "-avx,-avx2,-avx512f,-bmi2"))
    monkeypatch.setattr(
        native.objects, "compile_", lambda m, c, effort: used.add(c) or compile_(m, c, effort)
    )
    assert (book().out, used) == (usual.out, {native.Cpu(*native.host())})


def test_a_log_gets_plain_lines_of_progress(book, monkeypatch):
    monkeypatch.setattr(progress, "LOG_SECONDS", 0)
    lines = [line for line in book().err.splitlines() if "(book, version base)" not in line]
    form = r"book: [\d,]+ states, [\d,]+ a second, depth \d, queue [\d,]+, [\d,]+ MB"
    assert lines
    assert [line for line in lines if not re.fullmatch(form, line)] == []


def test_max_memory_ends_with_the_depth_that_was_finished(book, monkeypatch):
    monkeypatch.setattr(resources, "resident_bytes", lambda: 0)
    outcome = book("--max-memory=1MB")
    depth = outcome.json["explored"][0]["depth"]
    assert (counts(outcome)[2], set(outcome.verdicts.values())) == ("memory", {"unknown"})
    assert (outcome.status, depth) == (3, 3)
    assert "3 steps" in outcome["never_full_of_threes"]["limits"]


@pytest.mark.parametrize("size", ["lots", "0MB", "12", "-1GB"])
def test_a_size_that_is_none_is_refused(book, size):
    outcome = book(f"--max-memory={size}")
    assert (outcome.status, outcome.json["error"]["file"]) == (2, "--max-memory")


def test_ctrl_c_ends_with_what_was_established_and_is_no_success(book, ctrl_c):
    outcome = book()
    assert (outcome.status, counts(outcome)[2]) == (3, "interrupt")
    assert set(outcome.verdicts.values()) == {"unknown"}
    depth = outcome.json["explored"][0]["depth"]  # which goes by the number of cores
    assert depth >= 2 and f"up to {depth} steps" in outcome["never_crossed"]["limits"]
    assert not clock.is_interrupted()


@pytest.fixture
def stopped(book, desk, ctrl_c):
    assert counts(book("--checkpoint=kept"))[2] == "interrupt"
    (file,) = (desk.folder / "kept").iterdir()
    return file


def test_a_search_carries_on_from_its_checkpoint(book, stopped, listen):
    with zipfile.ZipFile(stopped) as archive:
        header = json.loads(archive.read("search.json"))
    assert header["format"] == 1
    afresh, carried_on = [], []
    listen(afresh.append)
    whole = book()
    listen(carried_on.append)
    resumed = book("--checkpoint=kept")
    assert (resumed.out, counts(resumed)) == (whole.out, WHOLE)
    assert afresh[0].states < header["count"] <= carried_on[0].states
    assert not stopped.exists()


def test_a_checkpoint_of_states_that_are_stored_in_strides_has_format_2(desk, root, ctrl_c):
    check = [*gateway(desk, root, True), "--set=MEMBERS=5", "--checkpoint=kept"]
    assert counts(desk.ruleproof(*check))[2] == "interrupt"
    (file,) = (desk.folder / "kept").iterdir()
    with zipfile.ZipFile(file) as archive:
        header = json.loads(archive.read("search.json"))
    assert (header["format"], header["strides"][3]) == (2, [100, 0])
    assert counts(desk.ruleproof(*check))[::2] == (15**5, None)


def test_a_checkpoint_of_format_1_is_carried_on_without_strides(desk, root, ctrl_c, monkeypatch):
    check = [*gateway(desk, root, True), "--set=MEMBERS=5", "--checkpoint=kept"]
    with monkeypatch.context() as patch:
        patch.setattr(checkpoints.Checkpoint, "allows_strides", lambda _: False)
        assert counts(desk.ruleproof(*check))[2] == "interrupt"
    (file,) = (desk.folder / "kept").iterdir()
    with zipfile.ZipFile(file) as archive:
        assert json.loads(archive.read("search.json"))["format"] == 1
    assert counts(desk.ruleproof(*check))[::2] == (15**5, None)


def test_a_search_that_ran_out_of_memory_carries_on_with_more(book, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(limits, "affordable", lambda size: size < 500_000)
        assert counts(book("--checkpoint=kept"))[2] == "memory"
    assert book("--checkpoint=kept").out == book().out


def test_a_checkpoint_is_saved_as_the_search_goes(book, desk, monkeypatch):
    save = checkpoints.Checkpoint.save

    def copying(self, *arguments):
        save(self, *arguments)
        shutil.copy(self.file, desk.folder / "copy")

    with monkeypatch.context() as patch:
        patch.setattr(checkpoints, "SECONDS", 0)
        patch.setattr(checkpoints.Checkpoint, "save", copying)
        whole = book("--checkpoint=kept")
    shutil.copy(desk.folder / "copy", desk.folder / "kept/book.base.checkpoint")
    assert book("--checkpoint=kept").out == whole.out


def test_a_checkpoint_of_another_spec_or_a_damaged_one_is_refused_and_kept(book, desk, stopped):
    def cause(*flags):
        outcome = book("--checkpoint=kept", *flags)
        assert (outcome.status, stopped.exists()) == (2, True)
        return outcome.json["error"]["cause"]

    whole = stopped.read_bytes()
    assert cause("--set=DEPTH=3") == "this checkpoint is of another spec, scope or setting"
    middle = len(whole) // 2
    flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for damaged in (b"", whole[:middle], whole[:-1], flipped):
        stopped.write_bytes(damaged)
        assert cause() == "this checkpoint is cut off or damaged"
    stopped.write_bytes(whole)
    spec = desk.folder / "book.yaml"
    spec.write_text(spec.read_text().replace("else j < i", "else j > i"))
    assert cause() == "this checkpoint is of another spec, scope or setting"
