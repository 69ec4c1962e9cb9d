"""Redispatch, sweeps, envelopes and hosting capacity."""

import datetime
import gc
import json

from support import WithExample, rows

import tercet


class JobsTest(WithExample):
    def test_a_tick_answers_as_the_command_line_does(self):
        line = {"period": 9, "energy_kwh": {"es634": 410}, "unavailable": ["diesel"]}
        expected = json.loads(self.command("redispatch", self.file, input=json.dumps(line)).stdout)
        with self.study.redispatch() as loop:
            with self.assertRaisesRegex(tercet.InputError, "period"):
                loop.tick(period=0)
            answer = loop.tick(**line)
        self.assertEqual(answer["setpoints"], expected["setpoints"])
        with self.assertRaisesRegex(tercet.TercetError, "closed"):
            loop.tick(period=10)

    def test_a_loop_that_is_dropped_lets_go_of_its_state_file(self):
        study, state = self.study.edit(periods=4), self.scratch() / "state.json"
        loop = study.redispatch(state=state, window=2)
        loop.tick(period=3)
        del loop
        with study.redispatch(state=state, window=2) as again:
            self.assertEqual(again.plan()["period"], 3)

    def test_a_loop_warns_of_other_devices_and_of_a_dead_sensor(self):
        study, state = self.study.edit(periods=4), self.scratch() / "state.json"
        study.redispatch(state=state).close()
        with self.assertWarnsRegex(tercet.TercetWarning, "removed: es671"):
            loop = study.edit(storage=[{"name": "es671", "remove": True}]).redispatch(state=state)
        with loop, self.assertWarnsRegex(tercet.TercetWarning, "energy_kwh.es634 was ignored"):
            answer = loop.tick(period=2, energy_kwh={"es634": float("inf")})
        self.assertEqual(answer["status"], "converged")

    def test_a_tick_takes_a_time_of_python(self):
        start = datetime.datetime(2025, 6, 3)
        with self.study.edit(periods=4, start=start).redispatch() as loop:
            self.assertEqual(loop.tick(time=start)["period"], 1)
            self.assertEqual(loop.tick(time=datetime.time(2, 30))["period"], 3)

    def test_an_edited_study_is_swept_and_resumed(self):
        study = self.village(periods=2, grid={"price": [0.1, 0.2]}).edit(grid={"price": [0.1, 0.3]})
        sweep = study.sweep([{"set": "storage.*.max_kw", "values": range(10, 40, 10)}])
        del study
        gc.collect()
        folder = self.scratch()
        runs = rows(sweep.solve(folder).table("runs"))

        # Each kW moves a kWh from 0.1 to 0.3, and the load costs 40.
        self.assertEqual([round(run["objective"], 2) for run in runs], [38, 36, 34])
        self.assertEqual(sweep.solve(folder).summary["reused"], len(sweep))
        self.assertAlmostEqual(sweep.schedule(2).objective, 36, places=2)

    def test_a_sweep_file_is_read(self):
        file = self.folder / "short-sweep.yaml"
        file.write_text("study: day-ahead.yaml\nvary: [{set: periods, values: [1, 2]}]\n")
        results = tercet.Sweep.read(file).solve()
        self.assertEqual([run["status"] for run in rows(results.table("runs"))], ["converged"] * 2)

    def test_envelopes_and_hosting_meet_an_export_limit(self):
        study = self.village(storage=None, grid={"max_export_kw": 30})
        envelopes = study.envelopes(connections="homes", max_export_kw=80, max_import_kw=10)
        hosting = rows(study.hosting(buses=["01"]).table("hosting"))

        # An envelope replaces the 100 kW load, and hosted generation feeds it first.
        self.assertAlmostEqual(rows(envelopes.table("envelopes"))[0]["export_kw"], 30, delta=0.2)
        generation = next(row for row in hosting if row["direction"] == "generation")
        self.assertEqual(generation["bus"], "01")
        self.assertAlmostEqual(generation["kw"], 130, delta=1)
