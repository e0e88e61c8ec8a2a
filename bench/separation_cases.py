"""Writes one case of the NumPy reference as stacks of ENVI images, with its truth as raw floats.

Usage: separation_cases.py REFERENCE_FOLDER KIND SEED OUT

KIND is `bands`, or what is added, the ground and the days, as in `motion-stable-40` or `height-smooth-20`.
"""
import datetime
import json
import pathlib
import sys

import numpy as np

sys.path.insert(0, sys.argv[1])
import truth
import valley

KIND, SEED, OUT = sys.argv[2], int(sys.argv[3]), pathlib.Path(sys.argv[4])
RANGE_M, INCIDENCE_DEG, COHERENCE = 850e3, 38, 0.8
random = np.random.default_rng(SEED + 1000)


def dates_of(times):
    return [datetime.date(2023, 1, 5) + datetime.timedelta(days=float(time)) for time in times]


def write_stack(name, images, dates, wavelength_m, spacing_m):
    folder = OUT / name
    folder.mkdir()
    rows, cols = images.shape[1:]
    for image, date in zip(images, dates):
        image.astype('c8').tofile(folder / f'{date:%Y%m%d}.slc')
        header = f'ENVI\nsamples = {cols}\nlines = {rows}\nbands = 1\ndata type = 6\nbyte order = 0\n'
        (folder / f'{date:%Y%m%d}.slc.hdr').write_text(header)
    settings = dict(wavelengthM=wavelength_m, spacing=spacing_m, phaseSign='positive', incidence=INCIDENCE_DEG)
    (folder / 'stack.json').write_text(json.dumps(settings))


def write_truth(**fields):
    for name, values in fields.items():
        values.astype('f4').tofile(OUT / f'{name}.f32')


def write_two_bands():
    (main, side), wavelengths_m, troposphere, ionosphere = valley.two_bands(SEED)
    dates = dates_of(12 * np.arange(len(main)))
    write_stack('main', main, dates, wavelengths_m[0], [50, 50])
    write_stack('side', side, dates, wavelengths_m[1], [50, 200])
    write_truth(troposphere=troposphere, ionosphere=ionosphere)


def write_valley():
    """`clean` has the troposphere alone, and `main` motion or height errors too."""
    what, ground, days = KIND.split('-')
    made = valley.valley(SEED, days=int(days))
    dates, rad_per_mm, shape = dates_of(made.times), made.case.rad_per_mm, made.screens_mm.shape
    clean = made.images
    if ground != 'fading':
        lasting, new = truth.speckle(random, shape[1:]), truth.speckle(random, shape)
        clean = (COHERENCE ** 0.5 * lasting + (1 - COHERENCE) ** 0.5 * new) * np.exp(1j * rad_per_mm * made.screens_mm)
    if what == 'motion':
        added_mm = valley.ground_motion(random, made.times, shape[1:])
        write_truth(motion=added_mm)
    else:
        baselines_m = random.normal(0, 500, len(dates))
        heights_m = 10 * valley.smooth_noise(random, shape[1:], 3 if ground == 'smooth' else 0)
        added_mm = 1000 * baselines_m[:, None, None] * heights_m / (RANGE_M * np.sin(np.radians(INCIDENCE_DEG)))
        lines = [f'{date},{baseline:.2f}\n' for date, baseline in zip(dates, baselines_m)]
        (OUT / 'baselines.csv').write_text('day,bperp_m\n' + ''.join(lines))
        write_truth(heights=heights_m)
    write_stack('clean', clean, dates, made.case.wavelength, [30, 30])
    write_stack('main', clean * np.exp(1j * rad_per_mm * added_mm), dates, made.case.wavelength, [30, 30])
    write_truth(troposphere=made.screens_mm)


write_two_bands() if KIND == 'bands' else write_valley()
