"""Passwords and recovery codes, kept only as scrypt hashes."""

import hashlib
import hmac
import secrets
import unicodedata

from rules.core.errors import BadInput

SHORTEST_PASSWORD, LONGEST_PASSWORD = 8, 200

# One of OWASP's equivalent scrypt settings. Each hash carries its own, so they can be raised.
_COST, _BLOCK, _LANES = 2**15, 8, 3
_KEY_COST = 2**17
_CODE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"  # none that look alike
_FREE_TRIES, _FIRST_PAUSE, _LONGEST_PAUSE = 3, 30, 900


def parse_password(text: str) -> str:
    if not SHORTEST_PASSWORD <= len(text) <= LONGEST_PASSWORD:
        raise BadInput(f"Use from {SHORTEST_PASSWORD} to {LONGEST_PASSWORD} characters.")
    return text


def _derive(secret: str, salt: bytes, cost: int, block: int, lanes: int) -> str:
    typed = unicodedata.normalize("NFKC", secret).encode(errors="replace")
    return hashlib.scrypt(typed, salt=salt, n=cost, r=block, p=lanes, maxmem=2**28, dklen=32).hex()


def stretched(passphrase: str, salt: bytes) -> bytes:
    """A key. Its cost is part of the joining file's format."""
    return bytes.fromhex(_derive(passphrase, salt, _KEY_COST, _BLOCK, 1))


def hashed(secret: str) -> str:
    salt = secrets.token_bytes(16)
    key = _derive(secret, salt, _COST, _BLOCK, _LANES)
    return f"scrypt:{_COST}:{_BLOCK}:{_LANES}:{salt.hex()}:{key}"


def matches(secret: str, stored: str) -> bool:
    if not stored:
        return False
    _, cost, block, lanes, salt, key = stored.split(":")
    return hmac.compare_digest(
        _derive(secret, bytes.fromhex(salt), int(cost), int(block), int(lanes)), key
    )


def new_recovery_code() -> str:
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(5)) for _ in range(4))


def plain_code(typed: str) -> str:
    return "".join(filter(str.isalnum, typed.upper()))


def pause_after(failures: int) -> int:
    """Seconds before the next try: none at first, then doubling."""
    doublings = min(failures - _FREE_TRIES, 10)
    return 0 if doublings < 0 else min(_FIRST_PAUSE << doublings, _LONGEST_PAUSE)
