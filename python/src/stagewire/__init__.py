"""Stage protocols, over libstagewire: `usitt` and `jascii` show files, `idn` lasers, `alpha` signs and `msc`.

>>> from stagewire import msc
>>> msc.parse(bytes.fromhex("F0 7F 01 02 01 01 35 2E 34 F7")).cue
'5.4'
"""

from . import alpha, idn, ild, jascii, msc, show, usitt
from ._error_codes import ErrorCode
from ._errors import DecodeError, EncodeError, Error
from ._native import lib as _lib

__version__: str = ".".join(map(str, _lib.stw_version().to_bytes(3, "big")))

__all__ = [
    "DecodeError",
    "EncodeError",
    "Error",
    "ErrorCode",
    "alpha",
    "idn",
    "ild",
    "jascii",
    "msc",
    "show",
    "usitt",
]
