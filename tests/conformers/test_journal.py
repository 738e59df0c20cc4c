import numpy as np
import pytest

from openmm_immp.conformers.journal import Journal
from openmm_immp.runs.storage import LaterFormatError


def test_a_journal_cut_at_any_byte_keeps_its_whole_records_and_goes_on(tmp_path):
    path, ends = tmp_path / "calls.bin", []
    journal = Journal(path)
    for number in range(3):
        journal.add(bytes([number]) * 16, np.arange(number + 1.0))
        ends.append(path.stat().st_size)
    journal.close()
    data = path.read_bytes()
    for size in range(len(data) + 1):
        path.write_bytes(data[:size])
        journal = Journal(path)
        journal.add(b"n" * 16, np.array([np.inf]))
        journal.close()
        again = Journal(path)
        again.close()
        whole = [list(range(number + 1)) for number, end in enumerate(ends) if end <= size]
        assert [values.tolist() for values in again.answers.values()] == [*whole, [np.inf]]


def test_a_later_format_is_refused_and_left_alone(tmp_path):
    path = tmp_path / "calls.bin"
    path.write_bytes(content := b"openmm-immp calls 2\nwho knows")
    with pytest.raises(LaterFormatError):
        Journal(path)
    assert path.read_bytes() == content
