# What is drawn into a PDF file, whose fonts have the fewest letters.
drawn <- function(...) {
  path <- tempfile(fileext = ".pdf")
  grDevices::pdf(path, 8, 4.5)
  on.exit(grDevices::dev.off())
  before <- graphics::par("mfrow", "mar", "oma", "cex")
  described <- testthat::expect_silent(plot(...))
  testthat::expect_identical(graphics::par("mfrow", "mar", "oma", "cex"), before)
  c(described, list(usr = graphics::par("usr")))
}

symbols_in <- function(panel, along) {
  unlist(lapply(Filter(function(shape) shape$kind == "points", panel$shapes), function(shape) shape[[along]]))
}

test_that("a sweep is drawn against its parameter, with or without a folder", {
  result <- release(parameters = list(R = c(2, 3, 5)))
  extent <- result$estimates[result$estimates$quantity == "extent", ]
  for (source in list(result, release(parameters = list(R = c(2, 3, 5)), out = FALSE))) {
    first <- drawn(source)$panels[[1]]
    expect_equal(symbols_in(first, "x"), extent$p.R)
    expect_equal(symbols_in(first, "y"), extent$value)
  }
  expect_length(drawn(result, "space-time")$panels, 3)
  expect_equal(drawn(result, panel = "extent", xlim = c(0, 9), ylim = c(1, 7), cex = 1.2)$usr, c(0, 9, 1, 7))
  expect_error(plot(result, "spacetime"), "Did you mean 'space-time'", class = "specialized_bad_input")
})

test_that("the theory is drawn from the rows that are left, and phase says what to do", {
  needs_program()
  waves <- theory(model = "cooperative", parameters = list(B = c(0, 3, 10)), no_lattice = TRUE)
  expect_equal(symbols_in(drawn(waves[-1, ])$panels[[1]], "y"), waves$velocity[-1])
  expect_null(drawn(waves[c("p.B", "velocity")])$panels)
  boundaries <- phase(model = "cooperative", parameters = list(B = c(0, 10)))
  expect_error(plot(boundaries), "give theory a list", class = "specialized_bad_input")
})
