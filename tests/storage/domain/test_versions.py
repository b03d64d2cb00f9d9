import random

from storage.domain.versions import is_numbered, version_key

IN_ORDER = [
    "dev",
    "1.9",
    "v1.10",
    "2.1",
    "2.2",
    "2.3",
    "4.0.0-alpha",
    "4.0.0-rc.9",
    "4.0.0-rc.10",
    "4.0",
    "4.0.0-1",
    "10",
]


def test_versions_are_ordered_by_their_numbers_with_candidates_first():
    for seed in range(20):
        assert sorted(random.Random(seed).sample(IN_ORDER, len(IN_ORDER)), key=version_key) == IN_ORDER


def test_a_hash_or_a_word_tells_no_age():
    assert [is_numbered(name) for name in ("2.1-rc1", "v7", "3fa9c1e", "dev", "")] == [True, True, False, False, False]
