"""The fingerprint of JSON that PostgreSQL stores. Printed ones rely on this exact recipe."""

import hashlib
import json


def fingerprint_of(content: object) -> str:
    # jsonb gives 1e20 back as an integer and -0.0 as 0.0, so every number is made a float.
    plain = json.loads(json.dumps(content), parse_int=_plain, parse_float=_plain)
    text = json.dumps(plain, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return hashlib.sha256(text.encode()).hexdigest()


def _plain(number: str) -> float:
    return float(number) + 0.0
