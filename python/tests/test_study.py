"""Reading, building, editing and solving."""

import contextlib
import csv
import html
import io
import json
import os
import pickle
import re
from pathlib import Path

from support import WithExample, rows

import tercet

# The load costs 100 * (0.1 + 0.3), and the battery moves 50 kWh from 0.1 to 0.3.
VILLAGE_COST = 40 - 50 * 0.2


class StudyTest(WithExample):
    def test_a_solve_gives_what_the_command_line_gives(self):
        out = self.scratch()
        self.command("solve", self.file, "--out", out, check=True)
        schedule = self.study.solve()

        expected = json.loads((out / "summary.json").read_text())
        self.assertEqual(schedule.status, "converged")
        self.assertAlmostEqual(schedule.objective, expected["objective"], places=6)
        self.assertEqual(schedule.summary["terms"], expected["terms"])
        self.assertCountEqual(schedule.tables, [file.stem for file in out.glob("*.csv")])
        with open(out / "voltages.csv", newline="") as file:
            written = [(r["bus"], float(r["magnitude_pu"])) for r in csv.DictReader(file)]
        self.assertEqual([(r["bus"], r["magnitude_pu"]) for r in rows(schedule.voltages)], written)

    def test_a_study_is_built_from_a_dictionary_of_lists(self):
        study = self.village(profiles={"spot": (0.1, 0.3)}, grid={"price": "spot"})
        schedule = study.solve(threads=1, solver="highs")

        self.assertAlmostEqual(schedule.objective, VILLAGE_COST, places=3)
        self.assertEqual((study.periods, study.step_minutes, study.buses), (2, 60, ["sub", "01"]))
        self.assertEqual(
            rows(study.devices),
            [{"device": "-b", "kind": "storage", "bus": "01", "phases": "abc", "max_kw": 50}],
        )
        first = rows(schedule.setpoints)[0]
        self.assertEqual((first["period"], first["device"], first["phase"]), (1, "-b", "a"))
        self.assertAlmostEqual(first["kw"], -50 / 3, places=2)
        self.assertEqual(rows(schedule.prices)[-1]["bus"], "01")

    def test_edits_give_another_study_and_leave_the_first(self):
        study = self.village(periods=2, grid={"price": [0.1, 0.3]})
        smaller = study.set({"storage.-b.max_kw": 20})
        dearer = smaller.edit(grid={"price": [0.1, 0.5]})

        self.assertAlmostEqual(smaller.solve().objective, 40 - 20 * 0.2, places=3)
        self.assertAlmostEqual(dearer.solve().objective, 60 - 20 * 0.4, places=3)
        self.assertAlmostEqual(study.solve().objective, VILLAGE_COST, places=3)
        copy = pickle.loads(pickle.dumps(dearer))
        self.assertAlmostEqual(copy.solve().objective, 60 - 20 * 0.4, places=3)

    def test_paths_follow_the_working_directory_of_python(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        study = tercet.Study.from_dict({"extends": "day-ahead.yaml", "periods": 2})
        tercet.Feeder.read("ieee13.dss").power_flow().write("flow", "summary")
        self.assertEqual([file.name for file in self.folder.glob("flow/[a-z]*")], ["summary.json"])

        os.chdir(self.scratch())
        self.assertEqual(study.set({"storage.es634.max_kw": 1, "profiles": "day.csv"}).periods, 2)

    def test_power_flows_are_those_of_the_command_line(self):
        feeder = self.folder / "ieee13.dss"
        for source, file in (tercet.Feeder.read(feeder), feeder), (self.study, self.file):
            flow = source.power_flow()
            self.assertEqual(flow.summary["loss_kw"], self.summary_of("powerflow", file)["loss_kw"])
            self.assertIn("line.650632", [row["branch"] for row in rows(flow.branches)])
            self.assertEqual(flow._repr_html_(), f"<pre>{html.escape(str(flow))}</pre>")

    def test_a_notebook_shows_the_whole_report(self):
        schedule = self.study.edit(periods=2).solve()
        shown = re.fullmatch(r'<iframe [^>]*srcdoc="([^"]*)"></iframe>', schedule._repr_html_())
        out = self.scratch()
        schedule.write(out)
        self.assertEqual(html.unescape(shown[1]), (out / "report.html").read_bytes().decode())

    def test_mistakes_have_the_messages_of_the_command_line(self):
        file = self.folder / "wrong.yaml"
        file.write_text("extends: day-ahead.yaml\nlimit: {}\nstep_minutes: soon\n")
        with self.assertRaises(tercet.InputError) as caught:
            tercet.Study.read(file)
        self.assertEqual(f"tercet: {caught.exception}\n", self.command("check", file).stderr)
        self.assertEqual(len(caught.exception.mistakes), 2)

    def test_mistakes_in_code_are_refused_with_their_cause(self):
        for attempt, cause in [
            (lambda: self.study.set({"storage.es643.max_kw": 1}), "did you mean 'es634'"),
            (lambda: self.study.edit(grid={"price": [float("nan")] * 24}), "price"),
            (lambda: self.study.edit(extends="balanced.yaml"), "extends"),
            (lambda: self.study.solve(method="best"), "second-order, first-order"),
            (lambda: self.study.solve(window=2), "--window"),
            (lambda: self.study.solve(time_limit=0), "above 0"),
            (lambda: self.study.power_flow().table("voltage"), "voltages"),
            (lambda: tercet.Study.read("a\0b"), "cannot name a file"),
            (lambda: tercet.example("ieee14"), "choose from ieee13"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(tercet.InputError, cause):
                attempt()
        with self.assertRaisesRegex(TypeError, "price.*complex"):
            self.study.edit(grid={"price": 1j})

    def test_divergence_is_an_exception_and_broken_limits_are_a_status(self):
        short = self.study.edit(periods=1)
        tight = short.edit(limits={"voltage_pu": [0.9999, 1.0001]})
        self.assertEqual(tight.solve().status, "infeasible")
        feeder = self.folder / "weak.dss"
        feeder.write_text(
            "New Circuit.weak basekv=11 bus1=a\nNew Line.l bus1=a bus2=b r1=50 x1=50 r0=50 x0=50\n"
            "New Load.big bus1=b kv=11 kw=9000 vminpu=0 vlowpu=0\n"
            "Set voltagebases=[11]\nCalcvoltagebases\n"
        )
        with self.assertRaisesRegex(tercet.DivergenceError, "period 1"):
            tercet.Feeder.read(feeder).power_flow()

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(tercet.TercetWarning, "import is free") as caught:
            self.village()
        self.assertTrue(caught.filename.endswith("support.py"))

    def test_the_package_has_the_version_of_its_jar(self):
        self.assertEqual(self.command("--version").stdout, f"tercet {tercet.__version__}\n")

    def test_the_manual_runs(self):
        page = Path(__file__).parents[2] / "docs" / "python.md"
        blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.scratch())
        names = {}
        with contextlib.redirect_stdout(io.StringIO()):
            exec("".join(blocks), names)
        self.assertEqual([run["status"] for run in rows(names["runs"])], ["converged"] * 3)
