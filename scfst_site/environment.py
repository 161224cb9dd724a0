"""Reading the settings that come from environment variables and the data folder."""

import math
import os
import re
import secrets
import ssl
from email.errors import MessageError
from email.headerregistry import Address
from email.utils import unquote as unquote_name
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, parse_qsl, unquote, urlsplit
from zoneinfo import ZoneInfo

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from django.http.request import split_domain_port
from platformdirs import user_data_path
from tzlocal import get_localzone_name

MIN_KEY_LENGTH = 50  # as `manage.py check --deploy` asks
LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")


def _url(name: str, schemes: tuple[str, ...], example: str) -> SplitResult | None:
    """The URL in a variable, if it is set. A refusal does not repeat it: it may hold a password."""
    text = os.environ.get(name, "").strip()
    if not text:
        return None
    if not text.lower().startswith(tuple(f"{scheme}://" for scheme in schemes)):
        starts = " or ".join(f"{scheme}://" for scheme in schemes)
        raise ImproperlyConfigured(f"{name} must start with {starts}, as in {example}.")
    try:
        url = urlsplit(text)
        readable = url.port != 0 and not url.fragment and "@" not in url.path
    except ValueError:
        readable = False
    if not readable:
        raise ImproperlyConfigured(
            f"{name} cannot be read; it must be like {example}. A port is a number up to 65535. "
            "In a password, write / as %2F, # as %23, ? as %3F and @ as %40."
        )
    return url


def flag(name: str) -> bool:
    """The yes-or-no variable `name`; False if it is not set."""
    value = os.environ.get(name, "").strip().lower()
    if value not in ("", "0", "no", "false", "1", "yes", "true"):
        raise ImproperlyConfigured(f"{name} is {value!r}; it must be yes or no.")
    return value in ("1", "yes", "true")


def silence_seconds() -> float:
    """SCFST_SILENCE_SECONDS: how long after a worker's last heartbeat its runs are requeued."""
    text = os.environ.get("SCFST_SILENCE_SECONDS") or "15"
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 1 <= seconds <= 3600:
        raise ImproperlyConfigured(
            f"SCFST_SILENCE_SECONDS is {text!r}; it must be a number from 1 to 3600."
        )
    return seconds


def log_level() -> str:
    level = os.environ.get("SCFST_LOG_LEVEL") or "INFO"
    if level.upper() not in LOG_LEVELS:
        raise ImproperlyConfigured(
            f"SCFST_LOG_LEVEL is {level!r}; it must be one of {', '.join(LOG_LEVELS)}."
        )
    return level.upper()


def time_zone() -> str:
    """SCFST_TIME_ZONE, or else this computer's zone."""
    chosen = os.environ.get("SCFST_TIME_ZONE")
    try:
        return ZoneInfo(chosen or get_localzone_name() or "UTC").key
    except (LookupError, ValueError, OSError):
        if not chosen:
            return "UTC"  # this computer's zone has no name, as with TZ=CST-8
        raise ImproperlyConfigured(
            f"SCFST_TIME_ZONE is {chosen!r}; it must be a name like Asia/Shanghai or Europe/London."
        ) from None


def data_folder() -> Path:
    """SCFST_DATA_DIR or the system's usual place, created if need be and checked for writing."""
    folder = Path(os.environ.get("SCFST_DATA_DIR") or user_data_path("scfst", appauthor=False))
    folder = folder.expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Not tempfile: on Windows, Python 3.11 and 3.12 retry a refusal for hours.
        probe = folder / f".probe-{secrets.token_hex(8)}"
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be written to ({error.strerror}). "
            "Set SCFST_DATA_DIR to one that can."
        ) from error
    return folder


def secret_key(folder: Path) -> str:
    """SCFST_SECRET_KEY, or else a key that is made once and kept in the data folder."""
    if key := os.environ.get("SCFST_SECRET_KEY"):
        if len(key) < MIN_KEY_LENGTH:
            raise ImproperlyConfigured(
                f"SCFST_SECRET_KEY has {len(key)} characters; it needs at least {MIN_KEY_LENGTH}. "
                "`openssl rand -hex 32` makes one."
            )
        return key
    file = folder / "secret-key"
    # Processes that start together may each add a line; all of them then use the first.
    try:
        if not file.exists() or not file.read_bytes().strip():
            descriptor = os.open(file, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o600)
            os.write(descriptor, secrets.token_urlsafe(50).encode() + b"\n")
            os.close(descriptor)
        return file.read_text(encoding="latin-1").split()[0]
    except OSError as error:
        raise ImproperlyConfigured(f"{file} cannot be used: {error.strerror}.") from error


def public_address() -> str:
    """SCFST_URL as a browser would give it in an Origin header, or "" if it is not set."""
    example = "https://scfst.example.com"
    url = _url("SCFST_URL", ("https", "http"), example)
    if url is None:
        return ""
    if not split_domain_port(url.netloc)[0] or url.path.strip("/") or url.query:
        raise ImproperlyConfigured(f"SCFST_URL must be like {example}: a host's name and no path.")
    usual_port = ":443" if url.scheme == "https" else ":80"
    return f"{url.scheme}://{url.netloc.lower().removesuffix(usual_port)}"


def redis_url() -> str:
    """REDIS_URL as kombu must be given it, or an empty string if it is not set."""
    example = "redis://:password@host:6379/0"
    url = _url("REDIS_URL", ("redis", "rediss"), example)
    if url is None:
        return ""
    number = url.path.strip("/")
    if not url.hostname or (number and not number.isdecimal()):
        raise ImproperlyConfigured(
            f"REDIS_URL must name a host, and a database by its number, as in {example}."
        )
    options = dict(parse_qsl(url.query))
    _check_redis_tls(options)
    if url.scheme == "rediss" and "ssl_cert_reqs" not in options:  # kombu would verify nothing
        url = url._replace(query=f"{url.query}&ssl_cert_reqs=required".lstrip("&"))
    return url.geturl().replace(";", "%3B")  # to kombu, a semicolon separates servers


def _check_redis_tls(options: dict[str, str]) -> None:
    demand = options.get("ssl_cert_reqs", "required")
    if not re.fullmatch("required|optional|none|CERT_(REQUIRED|OPTIONAL|NONE)", demand):
        raise ImproperlyConfigured(
            f"ssl_cert_reqs in REDIS_URL is {demand!r}; it must be required, optional or none."
        )
    if authority := options.get("ssl_ca_certs"):
        try:
            ssl.create_default_context(cafile=authority)
        except OSError as error:
            raise ImproperlyConfigured(
                f"ssl_ca_certs in REDIS_URL is {authority!r}; it must be a file of certificates "
                f"in PEM format ({error.strerror})."
            ) from error


def database(folder: Path) -> dict[str, Any]:
    """Django's settings for DATABASE_URL, or else for a SQLite file in `folder`."""
    example = "postgres://user:password@host:5432/scfst"
    url = _url("DATABASE_URL", ("postgres", "postgresql"), example)
    if url is None:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "scfst.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                # A transaction takes the write lock at its start, where it can wait for it. One
                # that asks only at its first write fails at once with "database is locked".
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    if not url.path.strip("/"):
        raise ImproperlyConfigured(f"DATABASE_URL must name a database, as in {example}.")
    text = os.environ["DATABASE_URL"].strip()
    config = dict(dj_database_url.parse(text, conn_max_age=600, conn_health_checks=True))
    options: Any = config.get("OPTIONS") or {}
    return {**config, "OPTIONS": {"connect_timeout": 5, **options}}


def sender() -> str:
    """SCFST_FROM_EMAIL, with its name in quotes if that needs them; or "" if it is not set."""
    text = os.environ.get("SCFST_FROM_EMAIL", "").strip()
    if not text:
        return ""
    named = re.fullmatch(r"(.*?)\s*<([^<>]*)>", text)
    name, address = named.groups() if named else ("", text)
    try:
        return str(Address(unquote_name(name), addr_spec=address.strip()))
    except (ValueError, IndexError, MessageError):
        raise ImproperlyConfigured(
            f"SCFST_FROM_EMAIL is {text!r}; it must be one address, like scfst@example.com or "
            "Design office <scfst@example.com>."
        ) from None


def mail() -> dict[str, Any]:
    """Django's e-mail settings, from SCFST_SMTP_URL; without it, mail goes to the console."""
    ports = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
    example = "smtp+tls://user:password@mail.example.com"
    url = _url("SCFST_SMTP_URL", tuple(ports), example)
    if url is None:
        return {"EMAIL_BACKEND": "django.core.mail.backends.console.EmailBackend"}
    if not url.hostname:
        raise ImproperlyConfigured(f"SCFST_SMTP_URL must name a host, as in {example}.")
    return {
        "EMAIL_BACKEND": "scfst_site.mail.EmailBackend",
        "EMAIL_HOST": url.hostname,
        "EMAIL_PORT": url.port or ports[url.scheme],
        "EMAIL_HOST_USER": unquote(url.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(url.password or ""),
        "EMAIL_USE_TLS": url.scheme == "smtp+tls",
        "EMAIL_USE_SSL": url.scheme == "smtps",
        "EMAIL_TIMEOUT": 10,
    }


SHORTEST_KEY = MIN_KEY_LENGTH  # its released name
