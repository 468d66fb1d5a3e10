"""Ways to share a quantity, in steps, among orders that want more. `sizes` are given earliest first."""

from collections.abc import Sequence


def ration(available: int, sizes: Sequence[int]) -> list[int]:
    """Give each its pro-rata share rounded down, then top up the smallest to its full size, and so on."""
    wanted = sum(sizes)
    if available >= wanted:
        return list(sizes)
    shares = [size * available // wanted for size in sizes]
    left = available - sum(shares)
    smallest_first = sorted(range(len(sizes)), key=lambda index: sizes[index])
    for index in smallest_first:
        if not left:
            break
        top_up = min(left, sizes[index] - shares[index])
        shares[index] += top_up
        left -= top_up
    return shares


def serve_in_turn(available: int, sizes: Sequence[int]) -> list[int]:
    """Serve each in full until nothing is left."""
    shares = []
    for size in sizes:
        shares.append(min(size, available))
        available -= shares[-1]
    return shares
