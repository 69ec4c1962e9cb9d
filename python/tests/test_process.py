"""The life of the Java process."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

from support import WithExample, java_pid

import tercet

# Far more than any test waits for.
ENDLESS = [{"set": "storage.es634.capacity_kwh", "values": range(600, 1600)}]


def is_running(pid: int) -> bool:
    """A process that has ended stays in /proc until its parent collects it."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def ends(pid: int) -> bool:
    deadline = time.monotonic() + 30
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    return not is_running(pid)


def objective(study: tercet.Study) -> float:
    return study.solve().objective


@unittest.skipUnless(sys.platform == "linux", "these tests read /proc")
class ProcessTest(WithExample):
    def signal_soon(self, pid: int, number: int) -> None:
        timer = threading.Timer(0.3, os.kill, (pid, number))
        self.addCleanup(timer.cancel)
        timer.start()

    def long_study(self) -> tercet.Study:
        """Eight weeks of the day, which take many seconds."""
        day = (self.folder / "day.csv").read_text().splitlines()
        weeks = self.folder / "weeks.csv"
        weeks.write_text("\n".join(line.split(",", 1)[1] for line in day[:1] + day[1:] * 56))
        return self.study.edit(profiles=weeks)

    def test_one_process_serves_every_call_and_listens_on_no_port(self):
        self.study.power_flow()
        pid = java_pid()
        studies = [self.study.edit(periods=periods) for periods in (1, 2, 3)]
        with ThreadPoolExecutor(3) as threads:
            self.assertEqual(list(threads.map(objective, studies)), list(map(objective, studies)))
        self.assertEqual(java_pid(), pid)

        own = {os.readlink(file) for file in Path(f"/proc/{pid}/fd").iterdir()}
        for table in Path(f"/proc/{pid}/net").glob("[tu][cd]p*"):
            inodes = {line.split()[9] for line in table.read_text().splitlines()[1:]}
            self.assertFalse(own & {f"socket:[{inode}]" for inode in inodes})

    def test_ctrl_c_cancels_a_job_and_keeps_earlier_results(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        short = self.study.edit(periods=2)
        earlier, pid = short.solve(), java_pid()
        for job in self.long_study().solve, short.sweep(ENDLESS).solve:
            self.signal_soon(os.getpid(), signal.SIGINT)
            with self.assertRaises(KeyboardInterrupt), mock.patch(
                "tercet._engine._CANCEL_SECONDS", 60
            ):
                job()
            self.assertEqual(short.solve().objective, earlier.objective)
        self.assertEqual((java_pid(), earlier.summary["status"]), (pid, "converged"))

    def test_a_process_that_dies_in_a_call_is_reported_and_replaced(self):
        short = self.study.edit(periods=2)
        earlier, long = short.solve(), self.long_study()
        self.signal_soon(java_pid(), signal.SIGKILL)
        with self.assertRaisesRegex(tercet.EngineError, "signal 9"):
            long.solve()
        self.assertEqual(short.solve().objective, earlier.objective)
        with self.assertRaisesRegex(tercet.EngineError, "run the job again"):
            earlier.voltages

    def test_a_process_that_died_between_calls_is_reported_and_replaced(self):
        self.study.power_flow()
        pid = java_pid()
        os.kill(pid, signal.SIGKILL)
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        with self.assertWarnsRegex(tercet.TercetWarning, "signal 9"):
            self.assertEqual(self.study.power_flow().status, "converged")

    def test_java_ends_with_a_python_that_exits_or_is_killed_in_a_solve(self):
        self.long_study()
        start = (
            f"import os, threading, tercet\nstudy = tercet.Study.read({str(self.file)!r})\n"
            "print(tercet._engine._process._java.pid, flush=True)\n"
        )
        killed = (
            "threading.Timer(0.5, os.kill, (os.getpid(), 9)).start()\n"
            "study.edit(profiles='weeks.csv').solve()\n"
        )
        for script, code in (start, 0), (start + killed, -signal.SIGKILL):
            python = subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE)
            self.assertEqual(python.returncode, code)
            self.assertTrue(ends(int(python.stdout)))

    def test_a_forked_child_starts_a_java_of_its_own(self):
        short = self.study.edit(periods=2)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.map(objective, [short]), [objective(short)])

    def test_what_keeps_java_from_starting_is_named(self):
        tercet.shutdown()
        for variable, value, cause in [
            ("TERCET_JAR", "absent.jar", "TERCET_JAR is absent.jar"),
            ("JAVA_HOME", str(self.folder), "has no bin/java"),
            ("TERCET_JAVA_OPTS", "-Xmxlots", "Invalid maximum heap size"),
        ]:
            with mock.patch.dict(os.environ, {variable: value}):
                with self.assertRaisesRegex(tercet.EngineError, cause):
                    self.study.solve()

    def test_names_beyond_ascii_open_in_the_c_locale(self):
        tercet.shutdown()
        with mock.patch.dict(os.environ, LC_ALL="C"):
            self.assertEqual(tercet.Study.read(self.file).periods, 24)
