"""Starting and running HiGHS. Import it only where a solver may be loaded."""

import highspy


def new_highs() -> highspy.Highs:
    """Silent, on one thread, and without presolve, which pays only on a programme that is solved once."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in (("output_flag", False), ("threads", 1), ("presolve", "off")):
        highs.setOptionValue(option, value)
    return highs


def run_highs(highs: highspy.Highs, seconds: float) -> highspy.HighsModelStatus:
    highs.setOptionValue("time_limit", highs.getRunTime() + seconds)  # Its clock adds up all of its runs.
    if highs.run() == highspy.HighsStatus.kError and highs.getModelStatus() == highspy.HighsModelStatus.kNotset:
        # The first run on a thread fixes the number of workers, and HiGHS refuses any other. 0 takes what there is.
        highs.setOptionValue("threads", 0)
        highs.run()
    return highs.getModelStatus()
