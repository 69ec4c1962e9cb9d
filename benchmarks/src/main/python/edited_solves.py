"""The twin of EditedSolves.main, which says what it prints."""

import sys
import time

import tercet

study = tercet.Study.read(sys.argv[1])
for _ in range(2):
    start, total = time.perf_counter(), 0.0
    for edit in range(100):
        schedule = study.set({"storage.es634.max_kw": 200 + edit}).solve()
        total += schedule.objective if schedule.status == "converged" else float("nan")
    seconds = time.perf_counter() - start
print(seconds, str(total).replace("nan", "NaN"))
