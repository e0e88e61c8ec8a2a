"""Writes the slant delay of ERA5 files on every pixel of a DEM, as raw floats in mm, a plane a file.

Usage: delay_with_pyaps.py OUT GROUND INCIDENCE_DEG GRIB...
GROUND is a DEM, or a folder of ISCE2's geometry, whose own incidence is then taken.

pyaps.f32        PyAPS as it is
pyaps-finer.f32  PyAPS with ten times the steps in its table of heights
pyaps-moved.f32  PyAPS with its wet delay moved up by one such step, to the height from which it was integrated
summed.f32       The refractivity of dry air and of vapour, summed in steps of 2 m
weighed.f32      The same, but the part that follows the air's density is summed over pressure, as its weight
"""
import pathlib
import sys
from unittest import mock

import numpy as np
import pyaps3
import pygrib
import pyproj
import rasterio
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import PchipInterpolator, RegularGridInterpolator

OUT, GROUND, GRIBS = pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]), sys.argv[4:]
K1, K2, K3 = 0.776, 0.716, 3750
DRY_AIR, VAPOUR = 287.05, 461.5
STEPS_M = np.arange(-2, 45_000, 2.0)

if GROUND.is_dir():
    heights_m, lats, lons = (pyaps3.utils.read_data(str(GROUND / f'{name}.rdr')) for name in ('hgt', 'lat', 'lon'))
    incidence_deg = pyaps3.utils.read_data(str(GROUND / 'los.rdr'), dname='inc')
else:
    incidence_deg = float(sys.argv[3])
    with rasterio.open(GROUND) as dem:
        heights_m = dem.read(1).astype(float)
        rows, cols = np.indices(heights_m.shape)
        to_degrees = pyproj.Transformer.from_crs(dem.crs, 4326, always_xy=True)
        lons, lats = to_degrees.transform(*(dem.transform * (cols + 0.5, rows + 0.5)))


def by_pyaps(path, is_moved=False):
    def model(part):
        return pyaps3.PyAPS(path, heights_m.copy(), lats.copy(), lons.copy(), incidence_deg, grib='ERA5', Del=part)

    whole = model('comb')
    if is_moved:
        wet = model('wet').Delfn
        whole.Delfn[..., 1:] += wet[..., :-1] - wet[..., 1:]
        whole.Delfn[..., 0] += wet[..., 0] - wet[..., 1]
    return 1000 * whole.getdelay()


def column_mm(is_weighed, lat_deg, pressures_pa, geopotentials, temperatures_k, humidities):
    """The zenith delay from each of STEPS_M up."""
    sin2 = np.sin(np.radians(lat_deg)) ** 2
    sea_gravity = 9.7803253 * (1 + 0.00193185 * sin2) / np.sqrt(1 - 0.00669438 * sin2)
    radius_m = 6_378_137 / (1.006803 - 0.006706 * sin2)
    levels_m = radius_m * geopotentials / (sea_gravity * radius_m - geopotentials)
    log_pressure, kelvin, humidity = (
        PchipInterpolator(levels_m, values)(STEPS_M) for values in (np.log(pressures_pa), temperatures_k, humidities)
    )
    pressure = np.exp(log_pressure)
    vapour = pressure * humidity * VAPOUR / (DRY_AIR + (VAPOUR - DRY_AIR) * humidity)
    per_pa = K1 * DRY_AIR / (sea_gravity * (radius_m / (radius_m + STEPS_M)) ** 2)
    of_vapour = (K2 + K3 / kelvin) * vapour / kelvin
    if is_weighed:
        below = cumulative_trapezoid(of_vapour - K1 * DRY_AIR / VAPOUR * vapour / kelvin, STEPS_M, initial=0)
        below -= cumulative_trapezoid(per_pa, pressure, initial=0)
    else:
        below = cumulative_trapezoid(of_vapour + K1 * (pressure - vapour) / kelvin, STEPS_M, initial=0)
    return 1e-3 * (below[-1] - below + per_pa[-1] * pressure[-1])


def by_fine_steps(path, is_weighed):
    messages = sorted(pygrib.open(path), key=lambda message: -message.level)
    z, t, q = (np.array([one.values for one in messages if one.shortName == name]) for name in 'ztq')
    pressures_pa = np.array([100.0 * one.level for one in messages if one.shortName == 'z'])
    grid_lats, grid_lons = messages[0].latlons()
    kept = np.count_nonzero(STEPS_M < heights_m.max() + 10)
    table = [
        column_mm(is_weighed, grid_lats[row, col], pressures_pa, z[:, row, col], t[:, row, col], q[:, row, col])[:kept]
        for row, col in np.ndindex(grid_lats.shape)
    ]
    axes = grid_lats[:, 0], grid_lons[0], STEPS_M[:kept]
    zenith_mm = RegularGridInterpolator(axes, np.reshape(table, (*grid_lats.shape, kept)))((lats, lons, heights_m))
    return zenith_mm / np.cos(np.radians(incidence_deg))


def write(name, delay_of, **options):
    np.float32([delay_of(path, **options) for path in GRIBS]).tofile(OUT / f'{name}.f32')


write('pyaps', by_pyaps)
write('pyaps-moved', by_pyaps, is_moved=True)
write('summed', by_fine_steps, is_weighed=False)
write('weighed', by_fine_steps, is_weighed=True)
constants = pyaps3.processor.initconst()
with mock.patch('pyaps3.processor.initconst', return_value={**constants, 'nhgt': 10 * constants['nhgt']}):
    write('pyaps-finer', by_pyaps)
