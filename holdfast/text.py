"""Bytes to text, as editors save them."""

import re
from json import detect_encoding

# Western text has few accents in a row. More, or a stretch of UTF-8, means another code page or a damaged file.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\xc2-\xc5][\x80-\xbf]")


def decode(raw: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; else Windows-1252, where that is plausible."""
    encoding = detect_encoding(raw)
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8" or _NOT_WESTERN.search(raw):
            raise
        return raw.decode("cp1252")
