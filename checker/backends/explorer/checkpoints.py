"""A search as a file, to be carried on later. docs/explorer.md gives the format."""

import json
import os
import time
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from checker.backends.explorer.kernel.records import NO_EVENT
from checker.backends.explorer.limits import Stopped
from checker.backends.explorer.ranges import Ranges
from checker.backends.explorer.search_pass import SearchPass
from checker.backends.explorer.specialiser import alarms_of
from checker.core.targets import Target
from model.errors import Place, SpecError

FORMAT = 2  # a search with no strides is written as format 1, which had none
SECONDS = 300.0  # between saves

_COUNTS = ("count", "transitions", "checked", "expanded", "level", "level_start", "level_end")
_MEND = "Delete it to start again, or name another folder."
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError, OSError)


class Checkpoint:
    """`subject` stands for the spec, its settings and the scope."""

    def __init__(self, file: Path, subject: str) -> None:
        self.file, self._subject = file, subject
        self._names: Mapping[str, Target] = {}
        self._saved = time.monotonic()
        self._header = self._read_header() if file.exists() else None

    def could_know(self, name: str) -> bool:
        """False of a goal that the states already expanded were not tested for."""
        return self._header is None or name in self._header["goals"]

    def watch(self, names: Mapping[str, Target]) -> None:
        self._names = names
        if not all(map(self.could_know, names)):
            raise self._refusal("is of a search for other properties")

    def allows_strides(self) -> bool:
        return self._header is None or self._header["format"] > 1

    def ranges(self, guess: Ranges) -> Ranges:
        if self._header is None:
            return guess
        stored = [(low, high) for low, high in self._header["ranges"]]
        if len(stored) == len(guess.of_slots):
            families = tuple(replace(f, guess=stored[f.slots[0]]) for f in guess.families)
            guess = replace(guess, families=families)
        if guess.of_slots != stored:
            raise self._refusal("is of another spec")
        return guess

    def resume(self, search: SearchPass, targets: Sequence[Target]) -> bool:
        """Fills a new search pass, the first time that it is asked, if there is a file."""
        header, self._header = self._header, None
        if header is None:
            return False
        if header["format"] > 1 and header.get("strides") != _strides(search):
            raise self._refusal("is of another spec")
        store, count = search.store, header["count"]
        store.resize_edges(0)
        if not store.reserve_for(count):
            raise Stopped("memory")
        try:
            with zipfile.ZipFile(self.file) as archive:
                for name, array in ("states", store.states), ("parents", store.parents):
                    _read_into(archive, name, array[:count])
            for name in _COUNTS:
                setattr(search.control, name, header[name])
            for name, alarms in self._alarms(targets).items():
                store.finds[alarms] = header["goals"][name] or [[-1, NO_EVENT, -1]] * 2
        except _DAMAGE:
            raise self._refusal("is cut off or damaged") from None
        store.index()
        return True

    def save_if_due(self, search: SearchPass, targets: Sequence[Target]) -> None:
        if time.monotonic() - self._saved >= SECONDS:
            self.save(search, targets)

    def save(self, search: SearchPass, targets: Sequence[Target]) -> None:
        """A search that still keeps its edges is a short one, and starts again instead."""
        store, alarms = search.store, self._alarms(targets)
        if search.control.edge_room:
            return
        header = {
            "format": FORMAT if any(f.stride > 1 for f in search.layout.fields) else 1,
            "subject": self._subject,
            "ranges": [[field.low, field.high] for field in search.layout.fields],
            "strides": _strides(search),
            "goals": {n: store.finds[alarms.get(n, [])].tolist() for n in self._names},
            **{name: getattr(search.control, name) for name in _COUNTS},
        }
        part = self.file.with_name(f"{self.file.name}.part")
        try:
            with part.open("wb") as written:
                with zipfile.ZipFile(written, "w") as archive:
                    archive.writestr("search.json", json.dumps(header))
                    for name, array in ("states", store.states), ("parents", store.parents):
                        with archive.open(name, "w", force_zip64=True) as member:
                            member.write(_bytes(array[: len(store)]))
                written.flush()
                os.fsync(written.fileno())
            part.replace(self.file)
        except OSError as error:
            part.unlink(missing_ok=True)
            cause = f"cannot be written ({error.strerror})"
            raise SpecError(Place(str(self.file)), cause, "Name another folder.") from None
        self._saved = time.monotonic()

    def _alarms(self, targets: Sequence[Target]) -> dict[str, list[int]]:
        numbers = {target: number for number, target in enumerate(targets)}
        return {n: list(alarms_of(numbers[t])) for n, t in self._names.items() if t in numbers}

    def _read_header(self) -> dict[str, Any]:
        try:
            with zipfile.ZipFile(self.file) as archive:
                header = dict(json.loads(archive.read("search.json")))
            if header["format"] not in (1, FORMAT):
                read = f"this ruleproof reads 1 and {FORMAT}"
                raise self._refusal(f"has format {header['format']}, and {read}")
            if header["subject"] != self._subject:
                raise self._refusal("is of another spec, scope or setting")
            if not {"ranges", "goals", *_COUNTS} <= set(header):
                raise LookupError
        except _DAMAGE:
            raise self._refusal("is cut off or damaged") from None
        return header

    def _refusal(self, what: str) -> SpecError:
        return SpecError(Place(str(self.file)), f"this checkpoint {what}", _MEND)


def _strides(search: SearchPass) -> list[list[int]]:
    return [[field.stride, field.least] for field in search.layout.fields]


def _bytes(array: np.ndarray[Any, Any]) -> memoryview:
    return array.reshape(-1).view(np.uint8).data


def _read_into(archive: zipfile.ZipFile, name: str, array: np.ndarray[Any, Any]) -> None:
    """Piece by piece, so that it needs no second copy. The checksum is tested at the end."""
    room, piece = _bytes(array), 1 << 24
    if archive.getinfo(name).file_size != len(room):
        raise EOFError
    with archive.open(name) as member:
        for first in range(0, len(room), piece):
            room[first : first + piece] = member.read(piece)
