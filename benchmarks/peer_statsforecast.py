"""statsforecast's automatic models, as a filter from JSON to JSON. It needs an older pandas, so it runs apart.

Each model is chosen and fitted before the first start, and then run forward to each start.
"""

import json
import sys

import numpy as np
from statsforecast.models import AutoARIMA, AutoETS, AutoTheta

ONE_SD = 68.27  # percent


def means_and_sds(model, values, starts, horizon):
    model.fit(values[: starts[0]])
    forecasts = [model.forward(values[:start], horizon, level=[ONE_SD]) for start in starts]
    bands = np.array([[each["mean"], each[f"lo-{ONE_SD}"], each[f"hi-{ONE_SD}"]] for each in forecasts])
    return np.stack([bands[:, 0], (bands[:, 2] - bands[:, 1]) / 2], axis=1).tolist()


if __name__ == "__main__":
    task = json.load(sys.stdin)
    found = [
        {
            model.__name__: means_and_sds(model(), np.array(values), task["starts"], task["horizon"])
            for model in (AutoARIMA, AutoETS, AutoTheta)
        }
        for values in task["rivers"]
    ]
    json.dump(found, sys.stdout)
