# Prints the microseconds a draw of coin's test of means takes.
# Usage: Rscript coin_means.R FILE.csv, with columns margin and voteshare.
suppressMessages(library(coin))
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
data$above <- factor(data$margin >= 0)
draws <- 10000
seconds <- replicate(2, system.time(
  oneway_test(voteshare ~ above, data = data, distribution = approximate(nresample = draws))
)[["elapsed"]])
cat(min(seconds) / draws * 1e6, "\n")
