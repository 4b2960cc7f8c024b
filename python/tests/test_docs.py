import doctest
from pathlib import Path

import pytest

import packing

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("module", [packing, packing.online, packing.shards])
def test_the_examples_of_a_module(module):
    result = doctest.testmod(module)
    assert (result.failed, result.attempted > 0) == (0, True)


@pytest.mark.parametrize("page", ["docs/python.md", "docs/sequence-packing.md"])
def test_the_examples_of_a_page(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples)
    assert (result.failed, result.attempted > 0) == (0, True)
