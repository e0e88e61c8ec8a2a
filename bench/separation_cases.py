"""Writes one case of the NumPy reference as stacks of ENVI images, with its truth as raw floats.

Usage: separation_cases.py REFERENCE_FOLDER KIND SEED OUT

KIND is `bands`, or what is added, the ground and the days, as in `motion-stable-40` or `height-smooth-20`.
The ground `pairs` is fading ground as unwrapped interferograms, each day with its next three.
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
LOOKS, SIDE_RATIO = 4, 1.044
random = np.random.default_rng(SEED + 1000)


def dates_of(times):
    return [datetime.date(2023, 1, 5) + datetime.timedelta(days=float(time)) for time in times]


def write_envi(path, values):
    is_complex = np.iscomplexobj(values)
    values.astype('c8' if is_complex else 'f4').tofile(path)
    size = f'samples = {values.shape[1]}\nlines = {values.shape[0]}'
    pathlib.Path(f'{path}.hdr').write_text(f'ENVI\n{size}\nbands = 1\ndata type = {6 if is_complex else 4}\nbyte order = 0\n')


def start_stack(name, **settings):
    (OUT / name).mkdir()
    (OUT / name / 'stack.json').write_text(json.dumps(dict(settings, incidence=INCIDENCE_DEG)))


def write_stack(name, images, dates, wavelength_m, spacing_m):
    start_stack(name, wavelengthM=wavelength_m, spacing=spacing_m, phaseSign='positive')
    for image, date in zip(images, dates):
        write_envi(OUT / name / f'{date:%Y%m%d}.slc', image)


def looked(planes):
    return planes.reshape(len(planes), -1, LOOKS, planes.shape[2] // LOOKS, LOOKS).mean((2, 4))


def write_pairs(name, images, true_rad, dates, wavelength_m):
    start_stack(name, wavelengthM=wavelength_m, spacing=[30 * LOOKS] * 2)
    for (first, second), pair in valley.interferograms(images.conj(), LOOKS).items():
        stem, own_rad = OUT / name / f'{dates[first]:%Y%m%d}_{dates[second]:%Y%m%d}', true_rad[second] - true_rad[first]
        write_envi(f'{stem}_unw.img', own_rad + np.angle(pair * np.exp(-1j * own_rad)))
        write_envi(f'{stem}_cc.img', abs(pair))


def write_truth(**fields):
    for name, values in fields.items():
        values.astype('f4').tofile(OUT / f'{name}.f32')


def write_two_bands():
    (main, side), wavelengths_m, troposphere, ionosphere = valley.two_bands(SEED)
    dates = dates_of(12 * np.arange(len(main)))
    write_stack('main', main, dates, wavelengths_m[0], [50, 50])
    write_stack('side', side, dates, wavelengths_m[1], [50, 200])
    write_truth(troposphere=troposphere, ionosphere=ionosphere)


def second_band(made):
    """Ground of the same covers, with speckle of its own."""
    images = truth.speckle(random, made.images.shape)
    for cover, matrix in enumerate(made.coherence):
        images[:, made.cover == cover] = np.linalg.cholesky(matrix) @ images[:, made.cover == cover]
    return images * np.sqrt(np.mean(abs(made.images) ** 2, 0))


def write_valley():
    """`clean` has the troposphere alone, and `main` motion, an ionosphere or height errors too."""
    what, ground, days = KIND.split('-')
    made = valley.valley(SEED, days=int(days))
    dates, rad_per_mm, shape = dates_of(made.times), made.case.rad_per_mm, made.screens_mm.shape
    seen = looked if ground == 'pairs' else lambda planes: planes

    def write(name, still, delay_mm, ratio=1):
        phase_rad, wavelength_m = ratio * rad_per_mm * delay_mm, made.case.wavelength / ratio
        if ground == 'pairs':
            write_pairs(name, still * np.exp(1j * phase_rad), looked(phase_rad), dates, wavelength_m)
        else:
            write_stack(name, still * np.exp(1j * phase_rad), dates, wavelength_m, [30, 30])

    still = made.images * np.exp(-1j * rad_per_mm * made.screens_mm)
    if ground not in ('fading', 'pairs'):
        lasting, new = truth.speckle(random, shape[1:]), truth.speckle(random, shape)
        still = COHERENCE ** 0.5 * lasting + (1 - COHERENCE) ** 0.5 * new
    if what == 'motion':
        added_mm = valley.ground_motion(random, made.times, shape[1:])
        write_truth(motion=seen(added_mm))
    elif what == 'bands':
        added_mm = valley.two_bands(SEED, *shape, spacing=30.0)[3]
        write('side', second_band(made), made.screens_mm + added_mm / SIDE_RATIO ** 2, SIDE_RATIO)
        write_truth(ionosphere=seen(added_mm))
    else:
        baselines_m = random.normal(0, 500, len(dates))
        heights_m = 10 * valley.smooth_noise(random, shape[1:], 3 if ground == 'smooth' else 0)
        added_mm = 1000 * baselines_m[:, None, None] * heights_m / (RANGE_M * np.sin(np.radians(INCIDENCE_DEG)))
        lines = [f'{date},{baseline:.2f}\n' for date, baseline in zip(dates, baselines_m)]
        (OUT / 'baselines.csv').write_text('day,bperp_m\n' + ''.join(lines))
        write_truth(heights=heights_m)
    write('clean', still, made.screens_mm)
    write('main', still, made.screens_mm + added_mm)
    write_truth(troposphere=seen(made.screens_mm))


write_two_bands() if KIND == 'bands' else write_valley()
