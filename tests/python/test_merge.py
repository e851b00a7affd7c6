"""`qtilde merge` on the shards of real runs."""

import json

import pytest
from yoda_files import assert_same_objects, read_yoda

RUN = ("run", "ee", "-n", "1000", "-a", "EE_SHAPES", "-a", "SLD_2004_S5693039")


def make_shard(qtilde, index, *options, name=None):
    files = [f"{name or index}.yoda", f"{name or index}.json"]
    qtilde(*RUN, "--shard", f"{index}/7", *options, "-o", files[0], "-o", files[1])
    return files


def test_seven_shards_are_the_single_run(qtilde, tmp_path):
    qtilde(*RUN, "-o", "single.yoda", "-o", "single.json")
    files = [file for index in range(7) for file in make_shard(qtilde, index)]
    partial = qtilde("merge", *files[:4], *files[6:8], "-o", "some.yoda.zst", "-o", "some.json")
    assert "missing shards: 2, 4-6" in partial.stderr
    rest = ["some.yoda.zst", "some.json", *files[4:6], *files[8:]]
    whole = qtilde("merge", *rest, "-o", "all.yoda", "-o", "all.json", "-o", "all.html")
    assert "missing" not in whole.stderr
    assert_same_objects(read_yoda(tmp_path / "all.yoda"), read_yoda(tmp_path / "single.yoda"))
    merged, single = (json.loads((tmp_path / f).read_text()) for f in ("all.json", "single.json"))
    assert merged.keys() == single.keys()
    for key in single.keys() - {"seconds", "setup_seconds", "threads", "run"}:
        value = single[key]
        assert merged[key] == (pytest.approx(value) if isinstance(value, float) else value), key


@pytest.mark.parametrize("ending", ["yoda", "json"])
def test_what_does_not_belong_is_refused(qtilde, tmp_path, ending):
    make_shard(qtilde, 0)
    make_shard(qtilde, 1, "--seed", "77", name="seed")
    make_shard(qtilde, 1, "--first-event", "5", name="later")
    make_shard(qtilde, 2)
    text = (tmp_path / f"2.{ending}").read_text()
    (tmp_path / f"cut.{ending}").write_text(text[:-40])
    cases = {"0": "repeated", "seed": "seed = 77", "later": "another run", "cut": "truncated"}
    for other, message in cases.items():
        result = qtilde("merge", f"0.{ending}", f"{other}.{ending}", "-o", f"x.{ending}", status=2)
        assert message in result.stderr
        assert not (tmp_path / f"x.{ending}").exists()
