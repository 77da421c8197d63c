"""PyMeasure's own Agilent8257D driver sets and reads each of its properties: ADDRESS"""
import sys
import warnings

warnings.simplefilter("ignore")
from pymeasure.adapters import VISAAdapter
from pymeasure.instruments.agilent import Agilent8257D

generator = Agilent8257D(VISAAdapter(sys.argv[1], visa_library="@py", read_termination="\n", write_termination="\n"))
settings = {
    "power": [-12.5], "frequency": [1.25e10], "start_frequency": [1e9], "stop_frequency": [3e9], "center_frequency": [5e9],
    "start_power": [-30], "stop_power": [-10], "dwell_time": [0.025], "step_points": [11], "amplitude_depth": [35],
    "pulse_frequency": [2500], "low_freq_out_amplitude": [1.5], "internal_frequency": [1200],
    "amplitude_source": Agilent8257D.AMPLITUDE_SOURCES, "pulse_source": Agilent8257D.PULSE_SOURCES,
    "pulse_input": Agilent8257D.PULSE_INPUTS, "low_freq_out_source": Agilent8257D.LOW_FREQUENCY_SOURCES,
    "internal_shape": Agilent8257D.INTERNAL_SHAPES,
}
for name, values in settings.items():
    for value in values:
        setattr(generator, name, value)
        assert getattr(generator, name) == value, (name, value, getattr(generator, name))

switches = ("is_enabled", "has_modulation", "has_amplitude_modulation", "has_pulse_modulation")
assert {name for name, member in vars(Agilent8257D).items() if isinstance(member, property)} == {*settings, *switches}
for step in ("enable", "enable_modulation", "config_amplitude_modulation", "config_pulse_modulation", "config_low_freq_out",
             "config_step_sweep", "enable_retrace", "start_step_sweep", "single_sweep", "stop_step_sweep"):
    getattr(generator, step)()
assert all(getattr(generator, name) for name in switches)
for step in ("disable_amplitude_modulation", "disable_pulse_modulation", "shutdown"):
    getattr(generator, step)()
assert not any(getattr(generator, name) for name in switches)
print(generator.ask("SYST:ERR?").strip())
