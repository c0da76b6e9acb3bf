"""What-if models: plain functions that change a `Usage`, and the sums that judge an investment."""
