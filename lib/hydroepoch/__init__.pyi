# The stable interface. Editors and type checkers read this list, and so does __init__.py.
from .dynamics.lyapunov import local_lyapunov as local_lyapunov
from .dynamics.lyapunov import lyapunov_spectrum as lyapunov_spectrum
from .dynamics.projection import project as project
from .errors import HydroepochWarning as HydroepochWarning
from .errors import InputError as InputError
from .forecasting.forecasts import forecast as forecast
from .futures.model import fit_futures as fit_futures
from .futures.simulation import simulate_futures as simulate_futures
from .local_polynomials.gcv import gcv_scores as gcv_scores
from .predictors.conditional_density import conditional_density as conditional_density
from .predictors.conditional_density import conditional_forecast as conditional_forecast
from .predictors.conditional_density import conditional_quantiles as conditional_quantiles
from .predictors.partial_information import mutual_information as mutual_information
from .predictors.selection import select_predictors as select_predictors
from .records.calendars import aggregate as aggregate
from .records.exports import write_traces as write_traces
from .records.gaps import fill_gaps as fill_gaps
from .records.reading import read_record as read_record
from .simulation.arma import fit_ar as fit_ar
from .simulation.arma import fit_arma as fit_arma
from .simulation.disaggregation import disaggregate as disaggregate
from .simulation.generators import simulate as simulate
from .simulation.periodic import fit_par as fit_par
from .simulation.resampling import fit_index_sequential as fit_index_sequential
from .simulation.resampling import fit_knn as fit_knn
from .simulation.warm import fit_warm as fit_warm
from .storage.netcdf import read_result as read_result
from .storage.netcdf import write_result as write_result
from .verification.comparisons import spectral_error as spectral_error
from .verification.ensembles import verify_traces as verify_traces
from .verification.split_sample import split_sample as split_sample
from .verification.water_supply import water_supply as water_supply
from .wavelets.bands import decompose as decompose
from .wavelets.spectrum import wavelet_spectrum as wavelet_spectrum

__version__: str
