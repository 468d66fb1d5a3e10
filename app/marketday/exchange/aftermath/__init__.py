"""What follows from an auction: results, contracts, prices, notices, webhooks, proofs and exports."""
