"""Who may use each route. A route that is not listed fails the tests.

Every address is filled in with things that belong to the owner, or to the owner's utility.
"""

ROLES = VISITOR, OWNER, NEIGHBOUR, STAFF, RIVAL = "visitor", "owner", "another member", "staff", "other staff"

ANYONE = frozenset(ROLES)
SIGNED_IN = ANYONE - {VISITOR}  # each sees only their own
ONLY_OWNER = frozenset({OWNER})
ANY_STAFF = frozenset({STAFF, RIVAL})  # each sees only their own utility's
OWN_STAFF = frozenset({STAFF})
NOBODY = frozenset()  # superusers, or a feature that is not offered


def names(namespace, words):
    return [f"{namespace}{word}" for word in words.split()]


def admin(models, pages):
    return [f"admin:{model}_{page}" for model in models for page in pages.split()]


SCHEDULES = names("tariffs_", "rate rider program")
COPIED = names("tariffs_", "condition demand holidaycalendar season window")
LISTED = [*SCHEDULES, *COPIED, *names("tariffs_", "doubt event fact fee value")]
SUPERUSERS = ["account_emailaddress", "accounts_job", "accounts_user", "mfa_authenticator"]

TABLE = {
    ANYONE: [
        "brand",
        *names(
            "public:",
            "home file what_ifs what_if utilities utility rate program rider method logo robots sitemap",
        ),
        *names(
            "api:",
            "index schema docs utilities utility rates rate programs program compare read_usage estimates",
        ),
        *names(
            "account_",
            "login logout inactive signup email_verification_sent confirm_email confirm_login_code",
        ),
        *names("account_reset_password", "_done _from_key _from_key_done"),
        "account_reset_password",
        "mfa_authenticate",
        "admin:logout",
        # The secret in the address is the permission.
        "billing:stop_alert",
        "accounts:notify",
        *names("accounts:", "demo demo_authorize"),
    ],
    SIGNED_IN: [
        *names("account_", "email change_password set_password reauthenticate"),
        *names("account_", "request_reauthentication_code confirm_reauthentication_code"),
        *names("mfa_", "index reauthenticate activate_totp deactivate_totp"),
        *names("mfa_", "view_recovery_codes generate_recovery_codes download_recovery_codes"),
        *names("accounts:", "index add your_data export_all tokens callback"),
        *names("api:", "accounts export_all jobs"),
    ],
    ONLY_OWNER: [
        *names("jobs:", "detail cancel retry"),
        *names("accounts:", "open edit change_utility delete usage upload typed export token_revoke"),
        *names("accounts:", "link link_code unlink connect sync disconnect"),
        *names("accounts:", "source source_done source_reread source_edit source_remove original"),
        *names(
            "billing:", "comparison bills report download check values request withdraw alert patterns sample"
        ),
        *names("whatif:", "index side_by_side saved edit_saved page save"),
        *names("plans:", "start found"),
        *names("api:", "account usage readings uploads bills sources source answers comparison what_if"),
        "api:change_utility",
        *names("api:", "scenarios scenario scenario_result plans plan requests withdraw job cancel retry"),
    ],
    ANY_STAFF: [
        *names("admin:", "index app_list login jsi18n password_change password_change_done"),
        *admin(LISTED, "changelist add"),
        *admin(names("tariffs_", "utility change charge"), "changelist"),
        *admin(names("tariffs_", "climate version"), "changelist add"),
        *admin(names("accounts_", "custodian meterload"), "changelist add"),
        *admin(names("accounts_", "grant occupancy outgoingmail serviceaccount"), "changelist"),
        *admin(["billing_study"], "changelist add"),
        "admin:billing_memberrequest_changelist",
        "accounts:api_meter_loads",
    ],
    OWN_STAFF: [
        *admin(LISTED, "change history delete"),
        *admin(SCHEDULES, "page draft copy"),
        *admin(COPIED, "copy"),
        *names("admin:tariffs_", "rate_export doubt_confirm"),
        *admin(["tariffs_utility"], "change history import export adjustment avoided_cost amount"),
        *admin(["tariffs_version"], "change history delete preview withdraw"),
        *admin(names("tariffs_", "charge climate"), "change history delete"),
        *admin(["accounts_custodian", "accounts_occupancy", "billing_memberrequest"], "delete"),
        *admin(names("accounts_", "custodian grant meterload occupancy serviceaccount"), "change history"),
        *admin(["billing_memberrequest"], "change history"),
        *admin(["billing_study"], "page cancel resume summary meters target draft delete"),
        *admin(["accounts_outgoingmail"], "change history delete"),
        "accounts:api_meter_load",
    ],
    NOBODY: [
        *admin(SUPERUSERS, "changelist add change history delete"),
        "admin:auth_user_password_change",
        "admin:accounts_outgoingmail_add",
        *admin(["tariffs_utility"], "add delete import_new"),
        *admin(names("accounts_", "grant serviceaccount"), "add delete"),
        *admin(["accounts_occupancy", "billing_memberrequest", "tariffs_charge"], "add"),
        *names("admin:", "autocomplete view_on_site accounts_meterload_delete"),
        "no_view_on_site",
        "api:nowhere",
        "accounts:demo_api",  # only with a token that the demonstration utility issued
    ],
}

# In the state that the tests set up, these turn away even those who may use them.
NOT_NOW = {
    *admin([*SCHEDULES, *COPIED, "tariffs_fact", "tariffs_value"], "delete"),  # published, or in use
    *admin(["billing_study"], "summary meters target draft"),  # still running
    *names("mfa_", "deactivate_totp view_recovery_codes download_recovery_codes"),  # none is set up
    *names("accounts:", "demo demo_authorize"),
    "public:logo",  # only on a site for one utility
}

WHO_MAY = {name: roles for roles, routes in TABLE.items() for name in routes}
