"""Settings. Whatever differs between sites comes from the environment: see docs/operating.md."""

from copy import deepcopy
from typing import Any
from urllib.parse import unquote

import dj_database_url
import django_stubs_ext
from django.core.exceptions import ImproperlyConfigured

from config import environment as env

# Lets annotations such as ModelAdmin[Rate] be evaluated.
django_stubs_ext.monkeypatch()

# The site

RATELENS_HOME = env.home()
RATELENS_URL = env.text("RATELENS_URL").rstrip("/")
RATELENS_SITE_NAME = env.text("RATELENS_SITE_NAME", "RateLens")
RATELENS_BRAND_COLOR = env.text("RATELENS_BRAND_COLOR")
RATELENS_UTILITY = env.text("RATELENS_UTILITY")
RATELENS_TRUSTED_PROXIES = env.number("RATELENS_TRUSTED_PROXIES", 0)

_address = env.address("RATELENS_URL", ("http", "https"), "https://rates.example.coop")
if _address.path.strip("/"):
    raise ImproperlyConfigured("RATELENS_URL must have no path: RateLens needs a host name to itself.")
_loopback = ["localhost", "127.0.0.1", "[::1]"]
RATELENS_PRODUCTION = bool(RATELENS_URL) and _address.hostname not in ("localhost", "127.0.0.1", "::1")
RATELENS_DEMO = env.flag("RATELENS_DEMO", default=not RATELENS_PRODUCTION)
RATELENS_STAFF_MFA = env.flag("RATELENS_STAFF_MFA", default=RATELENS_PRODUCTION)
RATELENS_STAFF_EMAIL = env.text(
    "RATELENS_STAFF_EMAIL", f"staff@{_address.hostname if RATELENS_PRODUCTION else 'localhost'}"
)

DEBUG = env.flag("RATELENS_DEBUG")
SECRET_KEY = env.text("RATELENS_SECRET_KEY") or env.stored_secret_key(RATELENS_HOME)
SECRET_KEY_FALLBACKS = env.words("RATELENS_OLD_SECRET_KEYS")
ALLOWED_HOSTS = env.words("RATELENS_ALLOWED_HOSTS") + (
    [str(_address.hostname)] if RATELENS_PRODUCTION else _loopback
)

INSTALLED_APPS = [
    "config",
    "tariffs",
    "accounts",
    "billing",
    "django.contrib.admin.apps.SimpleAdminConfig",  # the URLs load the admin; commands need not
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "django_htmx",
    "drf_spectacular",
    "rest_framework",
    "simple_history",
]

MIDDLEWARE = [
    "config.health.health_checks",
    "django.middleware.security.SecurityMiddleware",
    "config.static_files.StaticFilesMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "accounts.signin.middleware.private_pages",
    "accounts.signin.middleware.staff_second_factor",
    "simple_history.middleware.HistoryRequestMiddleware",
    "config.turns.TurnsMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

LANGUAGE_CODE = "en-us"
TIME_ZONE = env.time_zone("RATELENS_TIME_ZONE", "America/Denver")
USE_I18N = False
USE_TZ = True

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [env.ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "config.pages.site",
            ],
        },
    },
]

FORM_RENDERER = "config.pages.FormRenderer"

STATIC_URL = "/static/"
STATICFILES_DIRS = [env.ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

# Storage

DATABASES: dict[str, Any] = {
    "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": RATELENS_HOME / "ratelens.sqlite3"}
}
if env.text("DATABASE_URL"):
    try:
        DATABASES["default"] = dj_database_url.parse(
            env.text("DATABASE_URL"), conn_max_age=60, conn_health_checks=True
        )
    except ValueError as error:
        raise ImproperlyConfigured(
            "DATABASE_URL must look like postgres://user:password@host/name."
        ) from error
if DATABASES["default"]["ENGINE"].endswith("postgresql"):
    env.require_driver("DATABASE_URL", "psycopg")
elif not DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    raise ImproperlyConfigured("DATABASE_URL must name PostgreSQL or SQLite.")
else:
    DATABASES["default"]["CONN_MAX_AGE"] = 60  # each new connection reads the whole schema
    # An immediate transaction waits for the write lock, where a deferred one would fail at once.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
    }
    # The cache has a file of its own, which holds nothing that must be kept and is made when it is missing.
    DATABASES["cache"] = deepcopy(DATABASES["default"]) | {"NAME": RATELENS_HOME / "cache.sqlite3"}
    DATABASES["cache"]["OPTIONS"]["init_command"] += (
        "; CREATE TABLE IF NOT EXISTS cache (cache_key text PRIMARY KEY, value text, expires datetime)"
    )
DATABASE_ROUTERS = ["config.cache.Router"]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Rate limits are counted in the cache, so every process must share it.
CACHES: dict[str, Any] = {
    "default": {
        "BACKEND": "config.cache.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 50_000},
    }
}
if env.address("RATELENS_CACHE_URL", ("redis", "rediss"), "redis://host:6379/1").hostname:
    env.require_driver("RATELENS_CACHE_URL", "redis")
    CACHES["default"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": env.text("RATELENS_CACHE_URL"),
        "OPTIONS": {"socket_connect_timeout": 2, "socket_timeout": 5},
    }

# Jobs

_broker = env.address("CELERY_BROKER_URL", ("redis", "rediss", "amqp", "amqps"), "redis://host:6379/0")
_local_broker = not _broker.hostname
if _broker.scheme.startswith("redis"):
    env.require_driver("CELERY_BROKER_URL", "redis")
CELERY_BROKER_URL = env.text("CELERY_BROKER_URL", "filesystem://localhost")
CELERY_BROKER_TRANSPORT = "config.broker:Transport" if _local_broker else None
CELERY_BROKER_CONNECTION_TIMEOUT = 2
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# RabbitMQ closes the channel of a worker that is too busy to start a message within `consumer_timeout`.
CELERY_BROKER_CHANNEL_ERROR_RETRY = True
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2}
CELERY_TASK_DEFAULT_QUEUE = "members"
CELERY_TASK_IGNORE_RESULT = True
# A polling worker that has fetched its limit stalls for two seconds, so it gets none.
CELERY_WORKER_PREFETCH_MULTIPLIER = 0 if _local_broker else 1
# No task is acknowledged late, so this only spares the log a warning.
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = not _local_broker
# When each scheduled job last ran is in the database, so the scheduler needs no file.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE: dict[str, Any] = {
    "sweep-jobs": {"task": "ratelens.sweep_jobs", "schedule": 5, "options": {"expires": 30}},
}

# Sign-in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "/accounts/"

# Email

_mail = env.address("RATELENS_EMAIL_URL", ("smtp", "smtp+tls", "smtps"), "smtp+tls://user:password@host:587")
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if _mail.hostname else 'console'}.EmailBackend"
EMAIL_HOST = _mail.hostname or "localhost"
EMAIL_PORT = _mail.port or {"smtps": 465, "smtp+tls": 587}.get(_mail.scheme, 25)
EMAIL_HOST_USER = unquote(_mail.username or "")
EMAIL_HOST_PASSWORD = unquote(_mail.password or "")
EMAIL_USE_SSL = _mail.scheme == "smtps"
EMAIL_USE_TLS = _mail.scheme == "smtp+tls"
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.text("RATELENS_EMAIL_FROM", f"no-reply@{_address.hostname or 'localhost'}")

# django-allauth

ACCOUNT_ADAPTER = "accounts.signin.adapter.AccountAdapter"
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "mandatory" if RATELENS_PRODUCTION else "none"
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
ACCOUNT_LOGIN_ON_EMAIL_CONFIRMATION = True
ACCOUNT_LOGOUT_REDIRECT_URL = "/"
MFA_ALLOW_UNVERIFIED_EMAIL = not RATELENS_PRODUCTION
MFA_TOTP_TOLERANCE = 1
MFA_TOTP_ISSUER = RATELENS_SITE_NAME

# Security

_https = _address.scheme == "https"
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if RATELENS_TRUSTED_PROXIES else None
CSRF_TRUSTED_ORIGINS = [RATELENS_URL] if RATELENS_URL else []
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacted": {
            "()": "config.logs.RedactingFormatter",
            "fmt": "%(asctime)s %(levelname)s %(name)s %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "redacted"}},
    "root": {
        "handlers": ["stderr"],
        "level": env.choice("RATELENS_LOG_LEVEL", ("DEBUG", "INFO", "WARNING", "ERROR"), "WARNING"),
    },
    "loggers": {
        "django": {"handlers": [], "level": "NOTSET"},
        # Its debugging lines quote a page's whole context.
        "django.template": {"level": "INFO"},
    },
}

# API

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "accounts.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_THROTTLE_CLASSES": ["accounts.throttling.ClientThrottle"],
    "DEFAULT_PAGINATION_CLASS": "accounts.api.paging.Pagination",
    "EXCEPTION_HANDLER": "billing.api.errors.handle",
    "NUM_PROXIES": RATELENS_TRUSTED_PROXIES,
}
SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "RateLens API",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
}
