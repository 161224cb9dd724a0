"""The Celery app: on Redis when REDIS_URL is set, and otherwise on a SQLite file of its own."""

import os
import re
import sqlite3
import sys
from contextlib import closing
from queue import Empty
from urllib.parse import quote

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "scfst_site.settings")

# Saving must not wait for a broker that is down: the run is stored, and a worker will find it.
_options: dict[str, object] = {"max_retries": 0}
if settings.REDIS_URL:
    _options |= {"socket_connect_timeout": 1, "socket_timeout": 3}
    # A worker whose acknowledgement failed, with Redis away, would never take another message.
    _options |= {"ack_emulation": False}
else:
    from kombu.transport.sqlalchemy import Channel, Transport

    class _PeekingChannel(Channel):
        """It reads before it takes the write lock, which makes an idle worker's polls cheap."""

        def _get(self, queue: str, timeout: object = None) -> object:
            with self.session.bind.connect() as broker:
                if not broker.exec_driver_sql("SELECT 1 FROM kombu_message WHERE visible").first():
                    raise Empty
            return super()._get(queue)

    Transport.Channel = _PeekingChannel
    # The default is a second. As a transport option, it would be refused by SQLAlchemy.
    Transport.polling_interval = 0.05
    _options |= {"connect_args": {"timeout": 2}}

# Only what kombu or SQLAlchemy would take for the URL's own syntax.
_broker_path = re.sub("[%?#;@]", lambda found: quote(found[0]), str(settings.BROKER_FILE))

_import_path = sys.path.copy()
app = Celery("scfst")
sys.path[:] = _import_path  # Celery puts the current folder first, where any file could shadow one
app.conf.update(
    broker_url=settings.REDIS_URL or f"sqla+sqlite:///{_broker_path}",
    broker_transport_options=_options,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue="scfst",
    task_ignore_result=True,
    task_publish_retry=False,
    worker_cancel_long_running_tasks_on_connection_loss=True,  # cancels none of ours; else it warns
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
    CELERY_DB_REUSE_MAX=1000,  # or each message would cost a new connection; `drain` checks it
)


def prepare_broker() -> None:
    """Create the SQLite broker's tables up front, so that two processes do not race to."""
    if not settings.REDIS_URL:
        with closing(sqlite3.connect(settings.BROKER_FILE)) as broker:
            broker.execute("PRAGMA journal_mode=WAL")
        with app.connection_for_write() as connection:
            connection.default_channel.queue_declare(app.conf.task_default_queue)


def prune_broker() -> None:
    """Delete delivered messages, which the SQLite transport would keep for ever."""
    if not settings.REDIS_URL:
        with closing(sqlite3.connect(settings.BROKER_FILE)) as broker, broker:
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")
