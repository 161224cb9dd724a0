"""The site's settings, kept away from the real data folder and quick at hashing passwords."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("SCFST_")]:
    if name not in ("SCFST_CHROMIUM", "SCFST_OUTSIDE_DATA"):
        del os.environ[name]
os.environ["SCFST_DATA_DIR"] = tempfile.mkdtemp(prefix="scfst-tests-")
atexit.register(shutil.rmtree, os.environ["SCFST_DATA_DIR"], ignore_errors=True)

# Someone who runs a team server has these set, and tests must not touch what they name.
for name in ("DATABASE_URL", "REDIS_URL"):
    os.environ[name] = os.environ.get(f"TEST_{name}", "")

from scfst_site.settings import *  # noqa: E402, F403

# Or every test client would list the static files afresh.
WHITENOISE_AUTOREFRESH = True
# The second reads the passwords in the released database.
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
