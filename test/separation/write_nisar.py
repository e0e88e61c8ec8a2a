"""Writes one troposphere and ionosphere as NISAR GSLCs of two bands, and with height errors as GUNWs. Usage: FOLDER"""
import pathlib
import sys

import h5py
import numpy as np

root = pathlib.Path(sys.argv[1])
random = np.random.default_rng(1)
SIDE, PIXEL_M, RANGE_M, INCIDENCE_DEG = 96, 80.0, 900e3, 40
HERTZ = {"A": 1239e6, "B": 1293.5e6}
DAYS = [f"2025-{month:02}-15" for month in range(1, 7)]


def power_law(exponent, rms_mm):
    waves = np.hypot(*np.meshgrid(*2 * [np.fft.fftfreq(2 * SIDE)])) + 1 / SIDE
    fields = np.fft.ifft2(np.fft.fft2(random.normal(size=(len(DAYS), 2 * SIDE, 2 * SIDE))) * waves ** -exponent)
    fields = fields.real[:, :SIDE, :SIDE]
    fields = fields - fields.mean((1, 2), keepdims=True)
    return rms_mm * fields / fields.std()


def speckle(*shape):
    return random.normal(size=shape) + 1j * random.normal(size=shape)


def rad_per_mm(band):
    return 4e-3 * np.pi * HERTZ[band] / 299792458


def place(group, width, first_col=0, cols=SIDE):
    group["xCoordinates"] = 500000 + PIXEL_M * (first_col + width * (np.arange(cols // width) + 0.5))
    group["yCoordinates"] = 5000000 - PIXEL_M * (np.arange(SIDE) + 0.5)
    group["projection"] = np.uint32(32633)


troposphere, ionosphere = power_law(4 / 3, 10), power_law(4, 50)
heights, baselines = 10 * random.normal(size=(SIDE, SIDE)), random.normal(0, 400, len(DAYS))
for name, values in dict(troposphere=troposphere, ionosphere=ionosphere, heights=heights).items():
    values.astype("f4").tofile(root / f"{name}.f32")

(root / "gslc").mkdir()
# Frequency B has pixels twice as wide, and begins four columns further in.
grids = {"A": (1, 0), "B": (2, 4)}
grounds = {band: speckle(SIDE, (SIDE - first) // width) for band, (width, first) in grids.items()}
for index, day in enumerate(DAYS):
    with h5py.File(root / "gslc" / f"NISAR_L2_GSLC_{day.replace('-', '')}.h5", "w") as file:
        file["science/LSAR/identification/zeroDopplerStartTime"] = np.bytes_(f"{day}T06:00:00.000000000")
        for band, (width, first) in grids.items():
            delay_mm = troposphere[index] + ionosphere[index] * (HERTZ["A"] / HERTZ[band]) ** 2
            delay_mm = delay_mm[:, first:].reshape(SIDE, -1, width).mean(2)
            ground = grounds[band] + 0.25 * speckle(*delay_mm.shape)
            group = file.create_group(f"science/LSAR/GSLC/grids/frequency{band}")
            group["HH"] = (ground * np.exp(-1j * rad_per_mm(band) * delay_mm)).astype("c8")
            group["centerFrequency"] = HERTZ[band]
            place(group, width, first, SIDE - first)

(root / "gunw").mkdir()
height_mm = 1000 * baselines[:, None, None] * heights / (RANGE_M * np.sin(np.radians(INCIDENCE_DEG)))
whole_mm = troposphere + ionosphere + height_mm + random.normal(0, 2, height_mm.shape)
for first, second in [(day, day + lag) for lag in (1, 2) for day in range(len(DAYS) - lag)]:
    stamps = "_".join(DAYS[day].replace("-", "") for day in (first, second))
    with h5py.File(root / "gunw" / f"NISAR_L2_GUNW_{stamps}.h5", "w") as file:
        radar = file.create_group("science/LSAR")
        for name, day in ("reference", first), ("secondary", second):
            radar[f"identification/{name}ZeroDopplerStartTime"] = np.bytes_(f"{DAYS[day]}T06:00:00.000000000")
        radar["identification/lookDirection"] = np.bytes_("Left")
        radar["GUNW/grids/frequencyA/centerFrequency"] = HERTZ["A"]
        group = radar.create_group("GUNW/grids/frequencyA/unwrappedInterferogram/HH")
        place(group, 1)
        for name, values_mm in ("unwrappedPhase", whole_mm), ("ionospherePhaseScreen", ionosphere):
            group[name] = (rad_per_mm("A") * (values_mm[second] - values_mm[first])).astype("f4")
        # The ionosphere is stated to be three times as unsure in the last rows.
        group["ionospherePhaseScreenUncertainty"] = np.where(np.indices((SIDE, SIDE))[0] < 72, 0.1, 0.3).astype("f4")
        group["coherenceMagnitude"] = np.full((SIDE, SIDE), 0.8, "f4")
        cubes = radar.create_group("GUNW/metadata/radarGrid")
        cubes["heightAboveEllipsoid"] = [-500.0, 0.0]
        cubes["xCoordinates"], cubes["yCoordinates"] = [499000.0, 504000, 509000], [5001000.0, 4996000, 4991000]
        baseline = baselines[first] - baselines[second]
        for name, value in ("incidenceAngle", INCIDENCE_DEG), ("referenceSlantRange", RANGE_M), ("perpendicularBaseline", baseline):
            cubes[name] = np.full((2, 3, 3), value, "f4")
