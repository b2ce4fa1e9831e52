"""The Monte Carlo interval and the sensitivity of the result."""
