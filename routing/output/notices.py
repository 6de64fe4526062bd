"""Which warnings belong to which routes of a front."""

from collections import defaultdict

from routing.errors import Notice
from routing.trips.notices import may_have_notices
from routing.trips.trip import Trip

LISTED_ROUTES = 10


def own_notices(trip: Trip) -> list[list[Notice]]:
    """Return the warnings of each route, without those of the whole trip."""
    network, driving = trip.timing.network, trip.constraints.driving
    if not (trip.front and any(may_have_notices(network, leg.all_runs[1], driving) for leg in trip.legs)):
        return [[] for _ in trip.front]
    return [trip.route_notices(index) for index in range(len(trip.front))]


def front_notices(trip: Trip) -> list[Notice]:
    """Return every warning once. One that holds for only some routes says which, counting from 1."""
    numbers: dict[Notice, list[str]] = defaultdict(list)
    for number, notices in enumerate(own_notices(trip), 1):
        for notice in notices:
            numbers[notice].append(str(number))
    told = list(trip.warnings)
    for notice, routes in numbers.items():
        more = f" and {len(routes) - LISTED_ROUTES:,} more" * (len(routes) > LISTED_ROUTES)
        which = f"Route{'s' * (len(routes) > 1)} {', '.join(routes[:LISTED_ROUTES])}{more}: "
        told.append(Notice(notice.code, which * (len(routes) < len(trip.front)) + notice.message))
    return told
