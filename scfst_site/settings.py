"""Settings for both the embedded default and a team server. See docs/deployment.md."""

import os
from importlib.resources import files
from pathlib import Path
from urllib.parse import urlsplit

from django.http.request import split_domain_port

from scfst_site import environment

SITE = Path(__file__).parent
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
ASSETS = SITE if (SITE / "templates" / "base.html").exists() else SITE.parent
DATA_DIR = environment.data_folder()
PUBLIC_ADDRESS = environment.public_address()
BEHIND_TLS_PROXY = PUBLIC_ADDRESS.startswith("https://")
OPEN_SIGN_UP = environment.flag("SCFST_OPEN_SIGNUP")

DEBUG = False
SECRET_KEY = environment.secret_key(DATA_DIR)
ALLOWED_HOSTS = ["127.0.0.1", "[::1]", "localhost"]
if PUBLIC_ADDRESS:
    ALLOWED_HOSTS.append(split_domain_port(urlsplit(PUBLIC_ADDRESS).netloc)[0])
    CSRF_TRUSTED_ORIGINS = [PUBLIC_ADDRESS]
if BEHIND_TLS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "ninja",
    "scfst_site.accounts",
    "calculations",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "scfst_site.middleware.pages_first",
    "scfst_site.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "scfst_site.middleware.language",
    "calculations.views.wording.project_wording",
    "scfst_site.middleware.upload_limit",
    "django.middleware.csrf.CsrfViewMiddleware",
    "scfst_site.middleware.whole_page_redirects",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "scfst_site.urls"
WSGI_APPLICATION = "scfst_site.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "scfst_site.supervisor.page_context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "calculations.templatetags.display",
            ],
        },
    }
]
FORM_RENDERER = "calculations.forms.rendering.Renderer"

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
REDIS_URL = environment.redis_url()
BROKER_FILE = DATA_DIR / "broker.sqlite3"
# A run whose worker has sent no heartbeat for this long is given to another.
SILENCE_SECONDS = environment.silence_seconds()

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "projects"
PASSWORD_RESET_TIMEOUT = 24 * 3600
CSRF_FAILURE_VIEW = "scfst_site.views.csrf_failure"

HAS_MAIL_SERVER = bool(os.environ.get("SCFST_SMTP_URL", "").strip())
DEFAULT_FROM_EMAIL = environment.sender() or f"scfst@{ALLOWED_HOSTS[-1]}"
globals().update(environment.mail())

# A spreadsheet may have 20 MB. Pasted as cells, and encoded as a form, it is a little larger.
DATA_UPLOAD_MAX_MEMORY_SIZE = 24 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 12_000

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("zh-hans", "简体中文")]
TIME_ZONE = environment.time_zone()

# Static files are served from where they are installed, so that nothing has to be collected.
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("plotly", str(files("plotly") / "package_data"))]
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "()": "scfst_site.logs.RedactingFormatter",
            "fmt": "%(asctime)s %(levelname)s %(name)s %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "calculations": {"level": environment.log_level()},
        "django": {"handlers": [], "level": "WARNING"},
        "waitress.queue": {"level": "ERROR"},
    },
}
