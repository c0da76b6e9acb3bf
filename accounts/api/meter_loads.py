"""The API through which a utility's own systems send accounts and readings."""

from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import exceptions, generics, serializers, status
from rest_framework.authentication import SessionAuthentication
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.authentication import TokenAuthentication
from accounts.meters.starting import MAX_SENT_BYTES, TOO_LARGE, start_load
from accounts.meters.stays.news import WARNINGS
from accounts.models import Job, MeterLoad, User
from accounts.readers import Unreadable
from tariffs.models import Utility

TAGS = ["meter data"]


class FileTooLarge(exceptions.APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE
    default_detail = TOO_LARGE
    default_code = "too_large"


class IsUtilityStaff(BasePermission):
    message = "Only a utility's staff can load its meter data."

    def has_permission(self, request: Request, view: Any) -> bool:
        return Utility.objects.for_staff(request.user).exists()


class BadRowSerializer(serializers.Serializer[Any]):
    where = serializers.CharField()
    problem = serializers.CharField()


class ChangedViewSerializer(serializers.Serializer[Any]):
    account = serializers.CharField()
    before = serializers.CharField(help_text="The meters and dates that its linked member saw, in words.")
    after = serializers.CharField()


class AccountWarningSerializer(serializers.Serializer[Any]):
    account = serializers.CharField()
    kind = serializers.CharField(help_text=f"One of {', '.join(WARNINGS)}.")
    problem = serializers.CharField()


class MeterLoadSerializer(serializers.ModelSerializer[MeterLoad]):
    id = serializers.UUIDField(source="uuid")
    utility = serializers.CharField(source="utility.slug")
    kind = serializers.CharField(help_text="“accounts” or “readings”; empty until the file has been read.")
    state = serializers.CharField(help_text=f"One of {', '.join(Job.State.values)}.")
    progress = serializers.IntegerField(help_text="Percent.")
    bad_rows = BadRowSerializer(many=True, help_text="The first thousand.")
    changed_views = ChangedViewSerializer(many=True, help_text="The first thousand.")
    warnings = AccountWarningSerializer(many=True, help_text="The first thousand.")
    notes = serializers.ListField(child=serializers.CharField())
    error = serializers.CharField(source="problem", help_text="Why the rest of the file was not loaded.")

    class Meta:
        model = MeterLoad
        fields = (
            *("id", "utility", "name", "kind", "state", "progress", "loaded", "changed"),
            *("bad_row_count", "bad_rows", "notes", "error", "created_at", "finished_at"),
            *("changed_view_count", "changed_views", "warning_count", "warnings"),
        )


class NewMeterLoadSerializer(serializers.Serializer[Any]):
    utility = serializers.SlugField(help_text="The utility's short name.")
    file = serializers.FileField(
        help_text="A CSV of accounts or of readings, or a Green Button batch; plain, gzipped or zipped."
    )


class _MeterLoads(generics.GenericAPIView[MeterLoad]):
    authentication_classes = [TokenAuthentication, SessionAuthentication]
    permission_classes = [IsUtilityStaff]
    serializer_class = MeterLoadSerializer
    lookup_field = "uuid"

    def get_queryset(self) -> QuerySet[MeterLoad]:
        utilities = Utility.objects.for_staff(self.request.user)
        return MeterLoad.objects.filter(utility__in=utilities).select_related("utility", "job")


@extend_schema_view(get=extend_schema(tags=TAGS, summary="List loads of meter data, newest first"))
class MeterLoadList(_MeterLoads, generics.ListAPIView[MeterLoad]):
    parser_classes = [MultiPartParser]

    @extend_schema(
        tags=TAGS,
        summary="Load accounts or readings",
        description="For staff. A worker loads the file: ask at `Location` until `state` is done or failed.",
        request=NewMeterLoadSerializer,
        responses={202: MeterLoadSerializer},
    )
    def post(self, request: Request) -> Response:
        assert isinstance(request.user, User)
        if int(request.headers.get("Content-Length") or 0) > MAX_SENT_BYTES + 10**5:
            raise FileTooLarge
        sent = NewMeterLoadSerializer(data=request.data)
        sent.is_valid(raise_exception=True)
        utility = Utility.objects.for_staff(request.user).filter(slug=sent.validated_data["utility"]).first()
        if utility is None:
            raise exceptions.ValidationError({"utility": ["You do not work for a utility of that name."]})
        try:
            load = start_load(utility, sent.validated_data["file"], request.user)
        except Unreadable:
            raise FileTooLarge from None
        location = request.build_absolute_uri(reverse("accounts:api_meter_load", args=[load.uuid]))
        return Response(
            MeterLoadSerializer(load).data, status.HTTP_202_ACCEPTED, headers={"Location": location}
        )


@extend_schema_view(get=extend_schema(tags=TAGS, summary="See how a load went"))
class MeterLoadDetail(_MeterLoads, generics.RetrieveAPIView[MeterLoad]):
    pass
