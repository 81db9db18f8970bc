"""Writes dates.dta, with pandas."""

import pandas as pd

when = pd.to_datetime(["2021-07-13 18:00"])
frame = pd.DataFrame({"day": when, "time": when, "month": when, "region": ["NA"]})
formats = {"day": "td", "time": "tc", "month": "tm"}
frame.to_stata("dates.dta", convert_dates=formats, write_index=False, version=118)
