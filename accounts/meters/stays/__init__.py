"""Who lived behind which meter, and when. This decides which readings each linked member sees."""
