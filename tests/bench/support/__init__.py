"""What the benchmarks and their runner share."""
