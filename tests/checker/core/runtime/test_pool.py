"""Where jobs run, and what this process does meanwhile."""

import os
import time
from operator import call

import pytest

from checker.core.runtime import pool, resources
from model.errors import Place, SpecError


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(resources, "all_cores", lambda: 2)


@pytest.mark.parametrize(
    ("quick", "workers", "here"),
    [(600, None, [True, True, True]), (-1, None, [True, False, False]), (600, 2, [False] * 3)],
)
def test_jobs_stay_here_while_they_are_quick_unless_workers_were_asked_for(
    monkeypatch, quick, workers, here
):
    monkeypatch.setattr(pool, "_QUICK", quick)
    ran_in = pool.run(call, [os.getpid] * 3, workers, may_be_quick=True)
    assert [each == os.getpid() for each in ran_in] == here


def test_workers_run_meanwhile(tmp_path):
    def wait_for_a_job():
        while not (tmp_path / "done").exists():
            time.sleep(0.01)
            yield
        (tmp_path / "seen").touch()

    pool.run(call, [(tmp_path / "done").touch] * 2, 2, wait_for_a_job())
    assert (tmp_path / "seen").exists()


@pytest.mark.parametrize("workers", [1, 2])
def test_bad_input_that_is_found_meanwhile_ends_the_jobs(workers):
    def refuse():
        yield
        raise SpecError(Place("m.yaml"), "it is wrong", "Mend it.")

    with pytest.raises(SpecError, match="it is wrong"):
        pool.run(time.sleep, [3600, 3600], workers, refuse())
