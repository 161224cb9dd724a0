"""The tables of users, teams, invitations, API tokens and rate limits."""

from __future__ import annotations

import hashlib
import secrets
import uuid
from datetime import timedelta
from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models, transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

LANGUAGES = {code[:2]: name for code, name in settings.LANGUAGES}  # "zh" for Django's "zh-hans"

account_created = Signal()  # with `user` and their personal `team`


def digest(token: str) -> str:
    """The SHA-256 that is stored in place of a token. Tokens are random, so it needs no salt."""
    return hashlib.sha256(token.encode()).hexdigest()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> User:
        return self.get(email=(username or "").strip().lower())

    @transaction.atomic
    def create_user(self, email: str, name: str, password: str | None = None, **more: Any) -> User:
        user = self.model(email=email.strip().lower(), name=name, **more)
        user.set_password(password)
        user.save()
        account_created.send(User, user=user, team=Team.objects.create_with_owner(name, user))
        return user

    # For `manage.py createsuperuser`. No account has powers beyond its teams.
    create_superuser = create_user


class User(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    email = models.EmailField(_("E-mail address"), unique=True)
    name = models.CharField(
        _("Full name"), max_length=150, help_text=_("As it appears on reports.")
    )
    language = models.CharField(_("Language"), max_length=8, choices=LANGUAGES, default="en")
    is_active = models.BooleanField(default=True)
    joined = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()
    looked_up: models.Model | None = None  # for their request, before access to it is checked

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    EDITOR = "editor", _("Editor")
    OWNER = "owner", _("Owner")

    @property
    def and_above(self) -> list[str]:
        """This role and the higher ones."""
        return Role.values[Role.values.index(self.value) :]


class TeamQuerySet(models.QuerySet["Team"]):
    def of(self, user: User, role: Role = Role.VIEWER) -> TeamQuerySet:
        """The teams in which the user has at least `role`."""
        return self.filter(memberships__user=user, memberships__role__in=role.and_above)

    @transaction.atomic
    def create_with_owner(self, name: str, owner: User, **more: Any) -> Team:
        team = self.create(name=name, **more)
        team.memberships.create(user=owner, role=Role.OWNER)
        return team

    found = create_with_owner  # its released name


class Team(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("Team name"), max_length=200)
    firm = models.CharField(
        _("Firm"),
        max_length=200,
        blank=True,
        help_text=_("For the title block of reports. Leave it empty to use the team's name."),
    )
    created = models.DateTimeField(default=timezone.now)

    objects = TeamQuerySet.as_manager()

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.name


class Logo(models.Model):
    """A firm's logo, apart from its team so that listing teams never reads it."""

    team = models.OneToOneField(Team, models.CASCADE, primary_key=True)
    png = models.BinaryField()

    def __str__(self) -> str:
        return f"Logo of {self.team}"

    @classmethod
    def of(cls, team_id: uuid.UUID) -> bytes:
        """The team's logo as a PNG; empty if it has none."""
        return bytes(cls.objects.filter(team=team_id).values_list("png", flat=True).first() or b"")


class Membership(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    team = models.ForeignKey(Team, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=8, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["team", "user"], name="one_role_per_team")]

    def __str__(self) -> str:
        return f"{self.user} in {self.team}"


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> InvitationQuerySet:
        """The invitations that can still be used. A used or revoked one is deleted."""
        found = self.filter(expires__gt=timezone.now())
        return found.exclude(team=None) if User.objects.exists() else found

    def issue(self, **fields: Any) -> str:
        """Store an invitation, and return its token, which is not stored."""
        token = secrets.token_urlsafe(32)
        self.create(digest=digest(token), expires=timezone.now() + Invitation.LIFETIME, **fields)
        return token

    def for_first_account(self) -> str:
        """The token of an invitation that works only while there is no account."""
        return self.issue(team=None, role=Role.OWNER)


class Invitation(models.Model):
    """A link that admits one person to a team; with no team, it creates the first account."""

    LIFETIME = timedelta(days=7)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    digest = models.CharField(max_length=64, unique=True)
    team = models.ForeignKey(Team, models.CASCADE, null=True, related_name="invitations")
    role = models.CharField(_("Role"), max_length=8, choices=Role, default=Role.EDITOR)
    email = models.EmailField(
        _("E-mail address"), blank=True, help_text=_("Optional: where to send the link.")
    )
    invited_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    expires = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["expires"]

    def __str__(self) -> str:
        return f"Invitation to {self.team}"


class ApiToken(models.Model):
    """Lets a program act as its user. Revoking one deletes it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(_("What it is for"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(default=timezone.now)
    last_used = models.DateField(null=True)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, user: User, name: str) -> str:
        token = "scfst_" + secrets.token_urlsafe(32)
        cls.objects.create(user=user, name=name, digest=digest(token))
        return token


class Attempt(models.Model):
    """One attempt to log in, sign up or reset a password, counted by the rate limits."""

    key = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"Attempt at {self.at}"
