"""Compiled kernels, seeds, and the small algorithms that several methods share."""
