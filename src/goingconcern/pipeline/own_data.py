"""Reads each of a user's files before the first job, so that a fault in one costs no time."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.study import Study
from goingconcern.province.settings import REGULATORS, Province, ReplaySettings


def check_own_data(study: Study) -> None:
    # These load pandas, which a run with nothing to do never needs.
    from goingconcern.economy.premium import with_premium_checked
    from goingconcern.inputs.examples import check_examples
    from goingconcern.inputs.filings import read_filings, refuse_if_all_excluded
    from goingconcern.inputs.markets.history import fit_history
    from goingconcern.inputs.markets.scenario_files import read_scenarios
    from goingconcern.inputs.regulator import read_figures
    from goingconcern.inputs.valuations import read_valuations

    for name in study.jurisdictions:
        files = DataFiles()
        check_examples(files.rules(name), files.used[0])
    config = study.config
    if config.filings:
        refuse_if_all_excluded(config.filings, read_filings(config.filings, config.meanings).frame)
    replays: list[Province | ReplaySettings] = [config.province, *config.replays.values()]
    for replay in replays:
        if replay.valuations:
            read_valuations(replay.valuations, config.meanings)
        if replay.regulator and replay.regulator not in REGULATORS:
            read_figures(replay.regulator, config.meanings)
    if config.scenarios:
        with_premium_checked(read_scenarios(config.scenarios, config.economy, config.meanings))
    if study.history:
        fit_history(config.history, meanings=config.history_meanings)
