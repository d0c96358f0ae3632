import pytest
from warm import warmed
from workflows import as_a_user


@pytest.fixture(scope="session")
def warm():
    with warmed(as_a_user()) as python:
        yield python
