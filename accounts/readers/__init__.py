"""Reads usage files of any layout by their meaning. Plain Python: no Django, database or clock."""

from accounts.readers.answers import Answers, add_answer_options, answers_from_options
from accounts.readers.errors import Ambiguous, Choice, NoReadings, Unreadable
from accounts.readers.files import read_usage, read_usage_files, read_usage_paths
from accounts.readers.meters import Meter, UsageFile, choose_meter
from accounts.readers.report import usage_json

__all__ = [
    "Ambiguous",
    "Answers",
    "Choice",
    "Meter",
    "NoReadings",
    "Unreadable",
    "UsageFile",
    "add_answer_options",
    "answers_from_options",
    "choose_meter",
    "read_usage",
    "read_usage_files",
    "read_usage_paths",
    "usage_json",
]
