import pytest
from warm import warm_python
from workflows import as_a_user


@pytest.fixture(scope="session")
def python():
    with warm_python(as_a_user()) as python:
        yield python
