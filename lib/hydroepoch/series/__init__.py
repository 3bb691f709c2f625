"""What the methods accept as a series: its values, time axis and seasons."""
