import resource
import sys
import tempfile
from pathlib import Path

from benchmarks.load import closing, fairness, history, intake, papers, streams, takeover
from tests.harness.exchange import Exchange
from tests.harness.processes import serve

PARTS = {
    "intake": intake.run,
    "fairness": fairness.run,
    "streams": streams.run,
    "closing": closing.run,
    "history": history.run,
    "papers": papers.run,
    "takeover": takeover.run,
}

if __name__ == "__main__":
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 8192), most_files))
    met = []
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as data, serve(data) as server:
            met += PARTS[part](Exchange(server, Path(data)))
    sys.exit(not all(met))
