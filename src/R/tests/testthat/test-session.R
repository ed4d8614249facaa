# Runs code in a new session of R, and gives all that it printed.
in_new_session <- function(code, ...) {
  script <- tempfile(fileext = ".R")
  writeLines(code, script, useBytes = TRUE)
  variables <- c("current", R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "", ...)
  rscript <- file.path(R.home("bin"), "Rscript")
  processx::run(rscript, script, env = variables, wd = tempdir(), stderr_to_stdout = TRUE)$stdout
}

test_that("a missing value names no folder", {
  for (missing in list(NA, NA_character_, NaN, factor(NA))) {
    expect_error(release(out = missing), "'out' needs a value", class = "specialized_bad_input")
  }
  expect_error(release(parameters = list(R = NA)), "'R' needs a value", class = "specialized_bad_input")
  expect_error(run(NA), "needs a value", class = "specialized_bad_input")
})

test_that("the rows of a data frame are points, and their numbers are doubles", {
  needs_program()
  rows <- data.frame(R = c(3, 4), a = c(0.1, 0.5))
  extent <- function(rows) {
    result <- spread(model = "ricker-allee", parameters = rows, N = 1e5, generations = 3, replicates = 20, seed = 1)
    result$estimates[result$estimates$quantity == "extent", ]
  }
  both <- extent(rows)
  expect_identical(list(both$p.R, both$p.a), list(rows$R, rows$a))
  expect_identical(both$capacity * both$capacity, c(1e10, 1e10))
  expect_identical(extent(rows[2, ])$value, both$value[[2]])
})

test_that("only a default seed is drawn from R's stream", {
  needs_program()
  after <- function(call) {
    set.seed(1)
    force(call)
    runif(1)
  }
  expect_identical(after(release()), after(NULL))
  expect_identical(after(models()), after(NULL))
  expect_identical(after(suppressMessages(release(seed = NULL))), after(sample.int(.Machine$integer.max, 1)))
})

test_that("set.seed repeats a call, and a folder keeps its own seed", {
  seed_after <- function(start, ...) {
    set.seed(start)
    suppressMessages(release(seed = NULL, ...))$json$seed
  }
  folder <- tempfile()
  first <- seed_after(1, out = folder)
  expect_identical(seed_after(1), first)
  expect_false(seed_after(2) == first)
  expect_identical(seed_after(2, out = folder), first)
})

test_that("a failed check is a failure", {
  skip_on_os("windows")
  program <- tempfile()
  writeLines(c("#!/bin/sh", "read request", "echo '{\"result\": {\"text\": \"sampler FAILED\"}}'", "exit 1"), program)
  Sys.chmod(program, "755")
  old <- Sys.getenv("SPECIALIZED_PROGRAM")
  on.exit(Sys.setenv(SPECIALIZED_PROGRAM = old))
  Sys.setenv(SPECIALIZED_PROGRAM = program)
  expect_error(command("verify"), "sampler FAILED", class = "specialized_failure")
})

test_that("calls in and between forked workers leave no children", {
  needs_program()
  skip_on_os("windows")
  printed <- in_new_session(c(
    "Sys.unsetenv('PROCESSX_NOTIFY_OLD_SIGCHLD')",
    "count <- function(i) nrow(specialized::models())",
    "forked <- function() unlist(parallel::mclapply(1:2, count, mc.cores = 2))",
    "cat(length(unique(c(forked(), count(), forked()))))"
  ))
  expect_identical(printed, "1")
})

test_that("a folder with an accent loads in the C locale", {
  needs_program()
  skip_on_os("windows")
  printed <- in_new_session(LC_ALL = "C", c(
    "out <- file.path(tempdir(), '\u00e9t\u00e9')",
    "result <- specialized::spread(model = 'ricker', N = 50, generations = 3, replicates = 20, seed = 1, out = out)",
    "pdf(NULL)",
    "plot(specialized::load(out))",
    "cat(nrow(result$extents), file.exists(specialized::report(result, out)))"
  ))
  expect_identical(printed, "80 TRUE")
})
