"""Writes ERA5's two netCDF layouts for air of 280 K throughout, whose delay has a closed form: FOLDER old|new|round|turned."""
import sys
import h5py
import numpy as np
from scipy.io import netcdf_file

folder, layout = sys.argv[1:]
levels = np.array([100, 150, 200, 250, 300, 400, 500, 600, 700, 800, 850, 900, 950, 1000.0])
lat = np.arange(46, 44, -0.25)
# `round` goes round the Earth from 15.05 east, so that the scene lies on its seam.
lon = 15.05 + np.arange(0, 360, 0.5) if layout == 'round' else np.arange(14, 16, 0.25)
hours = np.array([24 * day + hour for day in range(2) for hour in (5, 6)])
shape = (len(hours), len(levels), len(lat), len(lon))
time, level, _, east = np.meshgrid(hours, levels, lat, (lon - 15 + 180) % 360 - 180, indexing='ij')
fields = {
    'z': (287.05 * 280 * np.log(1000 / level), 'm**2 s**-2'),
    't': (np.full(shape, 280.0), 'K'),
    'q': (0.002 + 0.0001 * time + 0.001 * np.clip(east, -1, 1), 'kg kg**-1'),
}
start = np.datetime64('2024-03-01T00')

if layout == 'new':
    seconds = (start + hours).astype('datetime64[s]').astype('i8')
    for name, (values, units) in fields.items():
        with h5py.File(f'{folder}/{name}.nc', 'w') as file:
            axes = [('valid_time', seconds, 'seconds since 1970-01-01'), ('pressure_level', levels[::-1], 'hPa'),
                    ('latitude', lat, 'degrees_north'), ('longitude', lon, 'degrees_east')]
            for axis, numbers, unit in axes:
                file.create_dataset(axis, data=numbers).attrs['units'] = np.bytes_(unit)
            file['number'], file['expver'] = 0, ['0001'] * len(hours)
            file.create_dataset(name, data=values[:, ::-1], dtype='f4', compression='gzip', shuffle=True).attrs['units'] = np.bytes_(units)
elif layout == 'turned':
    # The grid is square, so only the names tell the order.
    axes = {'time': (hours, 'hours since 2024-03-01'), 'level': (levels, 'hPa'), 'lat': (lat, 'degrees'), 'lon': (lon, 'degrees')}
    with h5py.File(f'{folder}/zq.nc', 'w') as new, netcdf_file(f'{folder}/t.nc', 'w') as old:
        for axis, (numbers, unit) in axes.items():
            new.create_dataset(axis, data=numbers).attrs['units'] = np.bytes_(unit)
            new[axis].make_scale(axis)
            old.createDimension(axis, len(numbers))
            variable = old.createVariable(axis, 'd', (axis,))
            variable[:], variable.units = numbers, unit
        old.createVariable('t', 'd', ('level', 'time', 'lon', 'lat'))[:] = fields['t'][0].transpose(1, 0, 3, 2)
        for name, order in {'z': (3, 2, 1, 0), 'q': (0, 1, 3, 2)}.items():
            for dimension, axis in zip(new.create_dataset(name, data=fields[name][0].transpose(order)).dims, order):
                dimension.attach_scale(new[list(axes)[axis]])
else:
    with netcdf_file(f'{folder}/download', 'w', version=2) as file:
        since = (start + hours - np.datetime64('1900-01-01T00')).astype(int)
        axes = [('time', since, 'i', 'hours since 1900-01-01 00:00:00.0'), ('expver', [1, 5], 'i', '1'), ('level', levels, 'i', 'millibars'),
                ('latitude', lat, 'f', 'degrees_north'), ('longitude', lon, 'f', 'degrees_east')]
        for axis, numbers, kind, unit in axes:
            file.createDimension(axis, None if axis == 'time' else len(numbers))
            variable = file.createVariable(axis, kind, (axis,))
            variable[:], variable.units = np.array(numbers), unit
        for name, (values, units) in fields.items():
            variable = file.createVariable(name, 'h', [axis[0] for axis in axes])
            scale, offset = (np.ptp(values) or 1) / 65000, (values.max() + values.min()) / 2
            variable.scale_factor, variable.add_offset, variable._FillValue = np.float64(scale), offset, np.int16(-32767)
            # The second day is preliminary.
            stored = np.full((len(hours), 2, *shape[1:]), -32767)
            stored[:2, 0], stored[2:, 1] = np.split(np.round((values - offset) / scale), 2)
            variable[:], variable.units = stored, units
