test_that("a run has the very numbers and columns of the command", {
  needs_program()
  growth <- "r0*(1-rho)*exp(B*rho)"
  folder <- tempfile()
  old <- options(OutDec = ",")
  result <- run(growth = growth, parameters = list(B = 3:4, r0 = 0.01 / 3), N = 1e5, target_error = 0.2, seed = 1)
  options(old)
  line <- "-p B=3,4 -p r0=0.0033333333333333335 -N 1e5 --target-error 0.2 --seed 1 --json"
  printed <- processx::run(find_program(), c("run", "--growth", growth, "--out", folder, strsplit(line, " ")[[1]]))
  points <- jsonlite::fromJSON(printed$stdout)$points

  loss <- result$estimates[result$estimates$quantity == "diversity_loss", ]
  expect_identical(loss$value, points$diversity_loss$value)
  expect_identical(loss$point, points$point)
  expect_identical(names(result$estimates), names(read.csv(file.path(folder, "estimates.csv"))))
  expect_identical(load(folder)$estimates, result$estimates)
  expect_identical(nrow(result$exponents), 0L)
  expect_setequal(result$series$point, points$point)
})

test_that("the theory gives data frames", {
  needs_program()
  rows <- theory(model = "cooperative", parameters = list(B = c(0, 10)), N = 1e6, no_lattice = TRUE)
  expect_identical(rows$class, c("pulled", "fully-pushed"))
  expect_equal(phase(model = "cooperative", parameters = list(B = c(0, 10)))$value, c(2, 4), tolerance = 1e-6)
  expect_true("ricker" %in% models()$name)
})

test_that("replicates load without Arrow, and agree with the estimates", {
  result <- release(censuses = "all", dispersal_kernel = c(0.5, 0.5), parameters = c(R = 4))
  last <- result$censuses[result$censuses$generation == 5, ]
  expect_equal(mean(tapply(last$patch, last$replicate, max)), result$estimates$value[[1]])
  expect_null(release(out = FALSE)$folder)
})

test_that("a result prints its table, and a notebook gets its figures", {
  result <- release()
  expect_output(print(result), "H at the edge")
  expect_named(figures(result), c("extent", "space-time", "release-diversity"))
  expect_length(gregexpr("<img", html_of_result(result))[[1]], 3)
  expect_true(file.exists(report(result, tempfile())))
})

test_that("bad input is an error, and a doubt is a warning", {
  expect_error(release(migration = 2), "migration rate", class = "specialized_bad_input")
  expect_error(release(N = c(10, NA)), "not 'NA'", class = "specialized_bad_input")
  expect_error(release(generatons = 2), "Did you mean 'generations'", class = "specialized_bad_input")
  expect_error(run(growth = ~ 1 - rho), "as text", class = "specialized_bad_input")
  expect_error(run(NULL, "ricker"), "by its name", class = "specialized_bad_input")
  expect_warning(release(replicates = 3), "fewer than 20", class = "specialized_warning")
})

test_that("text stays text", {
  folder <- file.path(tempfile(), "-a \"b\" '$(touch x)' @c=d")
  release(out = folder)
  expect_identical(list.files(dirname(folder)), basename(folder))
  rows <- theory(growth = "\u03b8*(1-\u03c1)", parameters = structure(list(0.02), names = "\u03b8"), no_lattice = TRUE)
  expect_equal(rows$velocity, 0.1)
})

test_that("the C locale changes nothing, and a long seed comes back whole", {
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  expect_identical(release(seed = "18446744073709551615")$json$seed, "18446744073709551615")
  expect_equal(theory(growth = "0.02*(1-\xcf\x81)", no_lattice = TRUE)$velocity, 0.1)
})

test_that("an interruption keeps the work and leaves no process", {
  needs_program()
  skip_on_os("windows")
  folder <- tempfile()
  interrupt_on_progress <- function(said) {
    if (grepl("^\\s*[0-9]+% done", conditionMessage(said))) tools::pskill(Sys.getpid(), tools::SIGINT)
    invokeRestart("muffleMessage")
  }
  outcome <- tryCatch(
    withCallingHandlers(
      run(model = "logistic", N = 1e6, target_error = 0.001, seed = 1, out = folder),
      message = interrupt_on_progress
    ),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_gt(length(list.files(folder, "checkpoint$", recursive = TRUE)), 0)
  expect_length(ps::ps_children(ps::ps_handle()), 0)
})

test_that("a missing program is named, with the way to get it", {
  old <- Sys.getenv("SPECIALIZED_PROGRAM")
  on.exit(Sys.setenv(SPECIALIZED_PROGRAM = old))
  Sys.setenv(SPECIALIZED_PROGRAM = "nowhere")
  expect_error(models(), "pip install", class = "specialized_failure")
})

test_that("load still loads saved objects", {
  path <- tempfile()
  kept <- 3
  save(kept, file = path)
  rm(kept)
  load(path)
  expect_identical(kept, 3)
})
