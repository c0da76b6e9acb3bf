"""The what-ifs, each under the last part of its address."""

from billing.explore.topic import Topic
from billing.explore.topics.battery import BatteryTopic
from billing.explore.topics.budget import BudgetTopic
from billing.explore.topics.community import CommunityTopic
from billing.explore.topics.green import GreenTopic
from billing.explore.topics.heat_pump import HeatPumpTopic
from billing.explore.topics.prepaid import PrepaidTopic
from billing.explore.topics.rebate import RebateTopic
from billing.explore.topics.shift import ShiftTopic
from billing.explore.topics.solar import SolarTopic
from billing.explore.topics.stagger import StaggerTopic
from billing.explore.topics.vehicle import VehicleTopic

TOPICS: dict[str, type[Topic]] = {
    topic.slug: topic
    for topic in (
        SolarTopic,
        CommunityTopic,
        GreenTopic,
        PrepaidTopic,
        BudgetTopic,
        ShiftTopic,
        StaggerTopic,
        RebateTopic,
        VehicleTopic,
        HeatPumpTopic,
        BatteryTopic,
    )
}
