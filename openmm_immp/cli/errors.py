"""Errors in the terms of the command line. The library and OpenMM know nothing of its options."""

import re

from ..runs.settings import SETTINGS

_OPTIONS = {
    "the length|a new run needs a length": "--steps or --time",
    **{rf"{entry.label}(,| \(| (must|is|has|of|can|cannot) )": entry.option for entry in SETTINGS.values()},
    "the time|the run of": "--time",
    "the number of frames": "--interval",
    "unknown platform": "--platform",
    "the System's barostat": "--temperature",
    "tuning uses": "--step-size",
}
"""By the words with which a message about a setting begins."""

_ADVICE = {
    r"platform has no property": "see --platform-property",
    r"box size has decreased to less than twice": "give a shorter --cutoff, or start from a larger box",
    r"No compatible \w+ (platform|device)|Error (initializing|loading) (CUDA|HIP|OpenCL)|CUDA_ERROR": (
        "choose another --platform, such as CPU"
    ),
    r"Illegal value for (Precision|DeviceIndex|\w+Index)": "see --platform-property",
    r"coordinate is NaN": "give a smaller --step-size, and check the input for atoms that overlap",
    r"z-particle solver|ExtendedSystem": "see --solver",
}
_REWORDED = {
    r"print\(openmm_immp\.diagnose\(simulation\)\).*": "If that lasts, give a smaller --step-size.",
    r"The Context keeps the last good state\. Use a smaller step.*": (
        "Give a smaller --step-size, or leave out --no-metropolis"
    ),
}


def describe_error(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, LookupError | AttributeError | AssertionError) or not str(error):
        return f"{type(error).__name__}: {error} (--debug shows where)"
    return _with_option(reworded(str(error)))


def reworded(message: str) -> str:
    """With options in the place of advice that is meant for scripts."""
    for pattern, replacement in _REWORDED.items():
        message = re.sub(pattern, replacement, message)
    return message


def _with_option(message: str) -> str:
    for pattern, advice in _ADVICE.items():
        if re.search(pattern, message):
            return f"{message.rstrip('. ')}; {advice}"
    subject = message.removeprefix("cannot resume with different settings: ")
    for start, option in _OPTIONS.items():
        if re.match(start, subject):
            return f"{message} ({option})"
    return message
