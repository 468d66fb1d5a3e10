"""The discount market: buyers are pooled to reach sellers' volume discounts."""
