"""Kernels use a private part of numba, and must do without it."""

from routing import compiler
from routing.compiler import kernel


def test_this_numba_takes_the_cache_that_outlives_a_full_disk():
    assert isinstance(kernel(lambda: 1)._cache, compiler._OptionalCache)


def test_a_numba_with_another_cache_keeps_it(monkeypatch):
    monkeypatch.setattr(compiler, "FunctionCache", object)
    doubled = kernel(lambda number: 2 * number)
    assert doubled(21) == 42
    assert not isinstance(doubled._cache, compiler._OptionalCache)
