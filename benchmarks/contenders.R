# As contenders.py, for an installed Rssa: Rscript contenders.R SOLVER DATA.csv L COUNT OUTPUT REPEATS
suppressMessages(library(Rssa))
given <- commandArgs(trailingOnly = TRUE)
x <- as.matrix(read.csv(given[2], header = FALSE))
kind <- if (ncol(x) > 1) "mssa" else "1d-ssa"
if (ncol(x) == 1) x <- x[, 1]
count <- as.integer(given[4])

times <- c()
for (turn in 0:as.integer(given[6])) {
  s <- NULL
  times[turn + 1] <- system.time({
    s <- ssa(x, L = as.integer(given[3]), neig = count, kind = kind, svd.method = given[1])
    if (given[5] == "wcor") wcor(s, groups = 1:count) else reconstruct(s, groups = list(1:count))
  })[["elapsed"]]
}
peak <- as.numeric(gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE)))
cat(sprintf("%.17g\n", c(median(times[-1]), peak / 1024, s$sigma[1:count])), sep = "")
