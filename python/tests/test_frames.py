"""NumPy and pandas, on the way in and on the way out."""

import gc
import pickle
import unittest

from support import WithExample

try:
    import numpy
    import pandas
except ImportError:
    pandas = None

# The load costs 100 * (0.1 + 0.3), and the battery moves 50 kWh from 0.1 to 0.3.
VILLAGE_COST = 40 - 50 * 0.2


@unittest.skipIf(pandas is None, "pandas is not installed")
class FramesTest(WithExample):
    def test_arrays_series_and_frames_are_profiles(self):
        spot = numpy.array([0.1, 0.3])
        for profiles in (
            {"spot": spot},
            {"spot": spot.astype("float32")},
            {"spot": pandas.Series(spot)},
            pandas.DataFrame({"spot": spot}, index=[7, 3]),
        ):
            study = self.village(profiles=profiles, periods=numpy.int64(2), grid={"price": "spot"})
            self.assertAlmostEqual(study.solve().objective, VILLAGE_COST, places=3)

    def test_the_times_of_a_frame_give_the_study_its_clock(self):
        # In Oslo the hour from 02:00 is missing on this day.
        times = pandas.date_range("2025-03-30 01:00", periods=4, freq="30min", tz="Europe/Oslo")
        spot = pandas.Series([0.05, 0.15, 0.3, 0.3], times)
        for profiles in spot.to_frame("spot"), {"spot": spot}, [spot.to_frame("spot")]:
            study = self.village(profiles=profiles, step_minutes=60, grid={"price": "spot"})
            schedule = study.solve()
            self.assertAlmostEqual(schedule.objective, VILLAGE_COST, places=3)
            self.assertEqual(schedule.summary["end"], "2025-03-30T04:00:00+02:00")
            self.assertEqual(list(schedule.periods["time"]), list(times[::2]))

    def test_times_are_never_dropped_in_silence(self):
        price = pandas.Series(0.1, pandas.date_range("2025-01-01", periods=24, freq="15min"))
        with self.assertRaisesRegex(TypeError, "price: the times"):
            self.study.edit(grid={"price": price})

    def test_a_frame_is_a_file_of_devices_and_lasts_as_long_as_its_study(self):
        fleet = pandas.DataFrame({"name": ["x", "y"], "max_kw": [20, 30]}).set_index("name")
        storage = [{"file": fleet, "bus": "01", "capacity_kwh": 100}]
        study = self.village(periods=2, grid={"price": [0.1, 0.3]}, storage=storage)
        pickled = pickle.dumps(study)
        del study
        gc.collect()
        sweep = pickle.loads(pickled).sweep([{"set": "loads.scale", "values": [1, 2]}])
        gc.collect()
        self.assertEqual(list(sweep.solve().table("runs")["objective"].round(2)), [30, 70])

    def test_tables_are_frames_whose_names_stay_text(self):
        voltages = self.study.power_flow().voltages
        self.assertIsInstance(voltages, pandas.DataFrame)
        self.assertEqual(len(voltages.query("bus == '611' and phase == 'c'")), 24)
        self.assertEqual((voltages["period"].dtype, voltages["volts"].dtype), ("int64", "float64"))
