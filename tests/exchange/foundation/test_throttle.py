"""The wider bounds on signing in and on reset links. Reaching them through the API would hash hundreds of passwords."""

import pytest

from marketday.exchange.foundation.people.throttle import Throttle
from marketday.exchange.foundation.refusals import Throttled


@pytest.mark.parametrize(
    ("count", "email", "address", "most"),
    [
        (Throttle.count_attempt, "ana@sample.example", "192.0.2.{}", 50),
        (Throttle.count_attempt, "{}@sample.example", "192.0.2.1", 200),
        (Throttle.count_reset_request, "ana@sample.example", "192.0.2.{}", 3),
        (Throttle.count_reset_request, "{}@sample.example", "192.0.2.1", 30),
    ],
)
def test_tries_are_limited_for_an_account_and_for_an_address(count, email, address, most):
    throttle = Throttle()
    for n in range(most):
        count(throttle, email.format(n), address.format(n))
    with pytest.raises(Throttled):
        count(throttle, email.format(most), address.format(most))
    count(throttle, "another@sample.example", "198.51.100.1")
