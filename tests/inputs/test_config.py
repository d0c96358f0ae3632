import pytest
from helpers import refusal, write

from goingconcern.inputs.config import load_config


@pytest.fixture
def file(tmp_path):
    return tmp_path / "config.yaml"


def test_a_config_holds_only_what_differs(file, config):
    own = load_config(write(file, "economy: {mu: 5%}\nsweeps: {pfad: {equity: [0.1]}, mine: {pfad: 0.3}}"))
    assert own.economy == config.economy.model_copy(update={"mu": 0.05})
    assert own.sweeps == config.sweeps | {"pfad": [{"equity": [0.1]}], "mine": [{"pfad": 0.3}]}
    assert load_config(write(file, "# nothing yet\n")) == config


def test_strings_from_snakemakes_command_line_become_values_and_win(file):
    overrides = {"economy": {"mu": "0.04"}, "baseline": {"amortization_interest": "true"}}
    own = load_config(write(file, "economy: {mu: 0.06}"), [("--config", overrides)])
    assert (own.economy.mu, own.baseline.amortization_interest) == (0.04, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pathz: 5000", "unknown key 'pathz': did you mean paths?"),
        ("mu: 0.05", "unknown key 'mu'"),
        ("paths: many", "paths: 'many' is not a number"),
        ("paths: 2500.5", "paths: input should be a valid integer"),
        ("paths: 1e9", "paths: 1,000,000,000 is out of range"),
        ("economy: {mu: 4.93}", "economy.mu: 4.93 is out of range; give a value from -0.05 to 0.25 (for 4.93%"),
        ("economy: {sigma: .nan}", "economy.sigma: 'nan' is not a number"),
        ("economy: 5", "economy: expected indented lines"),
        ("sweeps: {mine: {equity: [0.5, 2]}}", "sweeps.mine.equity: 2 is out of range"),
        ("sweeps: {mine: {equities: 0.5}}", "sweeps.mine: unknown key 'equities'"),
        ("extensions: {robustness: {Mine: {mew: 0}}}", "extensions.robustness.Mine: unknown key 'mew'"),
        ("history: {drive_scenarios: true}", "set history.file as well"),
        ("format: 2", "upgrade goingconcern"),
        ("seed: 1\nseed: 2", "line 2: not valid YAML: key 'seed' appears twice"),
        ("economy:\n\tmu: 0.05", "line 2: not valid YAML"),
        ("economy:\n\xa0\xa0mu: 0.05", "line 2: holds a non-breaking space"),
        ("seed: !!python/object/apply:int [1]", "not valid YAML"),
        ("- seed", "expected lines of the form `key: value`"),
    ],
)
def test_an_invalid_config_names_the_file_and_key(file, text, message):
    found = refusal(load_config, write(file, text))
    assert found.startswith(str(file))
    assert message in found


def test_oversized_yaml_is_refused_before_it_is_built(file):
    aliases = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(30))
    for text in (aliases, "a: " + "[" * 30 + "]" * 30, "a: &a [*a]"):
        assert "more than 20 levels or 200,000 values" in refusal(load_config, write(file, text))
    assert "limit of 1 MB" in refusal(load_config, write(file, "#" * 1_000_001))
