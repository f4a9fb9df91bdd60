fuzz/run 3
