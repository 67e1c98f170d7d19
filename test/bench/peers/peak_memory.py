import re
import resource
import sys
from pathlib import Path


def peak_megabytes():
    """On Linux, ru_maxrss starts at the size of the parent process, so the kernel's own mark is read there."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6
