"""Whatever schemathesis makes of the OpenAPI document gets no 500, and a reply that it describes."""

import os

import pytest
import schemathesis
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.faults.stored import JAM, TRIP

EXAMPLES = int(os.environ.get("DTROUTE_FUZZ_EXAMPLES", "20"))
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
KNOWN = TRIP | {"via": [TRIP["to"]], "network": "town", "scenario": JAM.id, "name": "jam"}
"""Random text is never a place or a stored name, so alone it would get no further than the first refusal."""


@pytest.mark.parametrize("mode", schemathesis.GenerationMode)
def test_no_request_breaks_the_server_or_the_document(client, mode, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # for the caches of both tools
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", client.application)
    schema.config.update(base_url="http://localhost")
    statuses = set()
    for operation in (found.ok() for found in schema.get_all_operations()):
        if mode.is_negative and not (operation.query or operation.body):
            continue

        @seed(1)
        @settings(
            max_examples=EXAMPLES, deadline=None, database=None, suppress_health_check=list(HealthCheck)
        )
        @given(operation.as_strategy(mode), st.sets(st.sampled_from(list(KNOWN)), max_size=2))
        def send(case, left_random):
            for part in (case.query, case.body):
                if isinstance(part, dict):
                    part.update({key: KNOWN[key] for key in KNOWN if key in part and key not in left_random})
            statuses.add(case.call_and_validate(checks=CHECKS).status_code)

        send()
    assert statuses >= ({400} if mode.is_negative else {200, 201, 204, 400, 404})
