"""Speed and memory against their targets. Run with `make bench`, or `python -m benchmarks NAME`."""
