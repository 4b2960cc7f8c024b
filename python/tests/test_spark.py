import os
import sys

import numpy as np
import pyarrow as pa
import pytest
from pyspark.sql import SparkSession
from pyspark.sql import functions as f

import packing
from packing._rules import Rules
from packing.spark import _LENGTH, _SHARD, _assign
from support import scripts

OPTIONS = {"capacity": 1024, "steps": 5000}


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    settings = {
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "3",
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.execution.arrow.maxRecordsPerBatch": "700",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        # Two workers, and two tries for each task.
        session = SparkSession.builder.master("local[2,2]").config(map=settings).getOrCreate()
        session.sparkContext.setLogLevel("OFF")
        yield session
        session.stop()


@pytest.fixture(scope="module")
def frame(spark):
    return spark.range(0, 6000, 1, 2).withColumn("length", f.pmod(f.xxhash64("id"), 320) + 200)


def bins_by_id(packed):
    table = packed.toArrow().sort_by("id")
    assert table["id"].to_pylist() == list(range(6000))
    bins, lengths = table["bin"].to_numpy(), table["length"].to_numpy()
    loads = np.bincount(bins, lengths)
    assert 0 < loads.min() <= loads.max() <= 1024
    assert len(loads) == len(packing.pack(lengths, **OPTIONS))
    return bins.tolist()


@pytest.mark.parametrize("key", [None, "id"])
def test_the_second_pass_may_be_partitioned_otherwise(spark, frame, key):
    packed = packing.spark.pack(frame.repartition(3), "length", key=key, shard_count=7, **OPTIONS)
    assert packed.columns == ["id", "length", "bin"]
    first = bins_by_id(packed.select("*"))
    spark.conf.set("spark.sql.shuffle.partitions", "2")
    assert bins_by_id(packed.select("*")) == first
    spark.conf.set("spark.sql.shuffle.partitions", "3")


def test_a_task_may_be_retried(frame, tmp_path):
    packed = packing.spark.pack(frame, "length", key="id", shard_count=7, shuffle=True, **OPTIONS)
    marker = str(tmp_path / "failed")

    def fail_once(batches):
        for number, batch in enumerate(batches):
            if number == 1 and not os.path.exists(marker):
                os.makedirs(marker, exist_ok=True)
                raise RuntimeError("a worker is lost")
            yield batch

    assert bins_by_id(packed.mapInArrow(fail_once, packed.schema)) == bins_by_id(packed)
    assert os.path.exists(marker)


def test_arrays_that_are_split_or_skipped(spark):
    columns = "id", "array_repeat(7, int(id) * 5) as `token.ids`", "map('a', id) as tags"
    frame = spark.range(0, 3, 1, 1).selectExpr(*columns)
    rows = packing.spark.pack(frame, "token.ids", 8, oversize="split").collect()
    parts = sorted((it.id, it.part_start, it.part_length) for it in rows)
    assert parts == [(0, 0, 0), (1, 0, 5), (2, 0, 8), (2, 8, 2)]
    with pytest.warns(packing.PackingWarning, match="tokens left out: 10"):
        rows = packing.spark.pack(frame, "token.ids", 8, oversize="skip").collect()
    assert sorted((it.id, it.bin) for it in rows) == [(0, 0), (1, 0), (2, None)]


def test_bad_input_is_named(frame):
    with pytest.raises(ValueError, match=r'column "length": length \d+ fits no bin of 300'):
        packing.spark.pack(frame, "length", 300, shard_count=1)
    with pytest.raises(ValueError, match='column "length" is null'):
        packing.spark.pack(frame.selectExpr("nullif(id, 5) as length"), "length", 9999)
    with pytest.raises(ValueError, match="column= is 'size'"):
        packing.spark.pack(frame, "size", 300)
    with pytest.raises(ValueError, match='already has a column "bin"'):
        packing.spark.pack(frame.withColumn("bin", f.lit(1)), "length", 300)
    with pytest.raises(TypeError, match="holds double"):
        packing.spark.pack(frame.selectExpr("length / 2 as length"), "length", 300)
    with pytest.raises(ValueError, match="not tokens"):
        packing.spark.pack(frame.selectExpr("array(struct(id)) as messages"), "messages", 300)


def test_a_shard_that_changed_is_refused():
    counted = {shard: packing.shards.histogram([4, 5], 10) for shard in (0, 1)}
    rules, patterns = (
        Rules(10, "auto", 1, None, "error", False),
        packing.shards.plan(sum(counted.values())),
    )
    batch = pa.record_batch({_LENGTH: [4, 4], _SHARD: [0, 0]})
    with pytest.raises(ValueError, match="changed between the two passes"):
        list(_assign([batch], rules, patterns, counted))


def test_the_example_of_the_manual(frame):
    names = {"packing": packing, "frame": frame.filter("id < 40")}
    exec(scripts()["sequence-packing.md"], names)
    loads = [it[1] for it in names["packed"].groupBy("bin").sum("length").collect()]
    assert (len(loads), max(loads) <= 8192) == (-(-sum(loads) // 8192), True)
