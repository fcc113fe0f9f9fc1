"""All the cryptography of packets: age to encrypt, Ed25519 to sign, and Fernet for a passphrase."""

import base64
import secrets
from collections.abc import Iterable
from dataclasses import replace

import pyrage
from cryptography.exceptions import InvalidSignature
from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from db.local import OwnStation
from rules.safety.passwords import stretched

_SALT = 16


def with_new_keys(own: OwnStation) -> OwnStation:
    return replace(
        own,
        reading_key=str(pyrage.x25519.Identity.generate()),
        signing_key=Ed25519PrivateKey.generate().private_bytes_raw().hex(),
    )


def _signer(own: OwnStation) -> Ed25519PrivateKey:
    return Ed25519PrivateKey.from_private_bytes(bytes.fromhex(own.signing_key))


def public_keys(own: OwnStation) -> dict[str, str]:
    return {
        "reading_key": str(pyrage.x25519.Identity.from_str(own.reading_key).to_public()),
        "signing_key": _signer(own).public_key().public_bytes_raw().hex(),
    }


def signature(own: OwnStation, data: bytes) -> bytes:
    return _signer(own).sign(data)


def is_signed(data: bytes, signed: bytes, public_key: str) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(bytes.fromhex(public_key)).verify(signed, data)
    except InvalidSignature:
        return False
    return True


def encrypted(data: bytes, public_keys: Iterable[str]) -> bytes:
    return bytes(pyrage.encrypt(data, [pyrage.x25519.Recipient.from_str(k) for k in public_keys]))


def decrypted(own: OwnStation, data: bytes) -> bytes | None:
    """None unless it is whole, and was encrypted to this station."""
    try:
        return bytes(pyrage.decrypt(data, [pyrage.x25519.Identity.from_str(own.reading_key)]))
    except pyrage.DecryptError:
        return None


def _fernet(passphrase: str, salt: bytes) -> Fernet:
    # age's own passphrase mode is tuned to the computer that locks, and a slower one may refuse it.
    return Fernet(base64.urlsafe_b64encode(stretched(passphrase, salt)))


def locked(data: bytes, passphrase: str) -> bytes:
    """As one line of text."""
    salt = secrets.token_hex(_SALT).encode()
    return salt + b" " + _fernet(passphrase, salt).encrypt(data)


def unlocked(line: bytes, passphrase: str) -> bytes | None:
    salt, _, token = line.strip().partition(b" ")
    try:
        return _fernet(passphrase, salt).decrypt(token)
    except InvalidToken:
        return None
