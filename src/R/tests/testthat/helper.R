needs_program <- function() {
  testthat::skip_if_not(nzchar(Sys.getenv("SPECIALIZED_PROGRAM")) || nzchar(Sys.which("specialized")), "no program")
}

release <- function(...) {
  needs_program()
  usual <- list(model = "ricker", parameters = list(R = 5), N = 50, generations = 5, replicates = 30, seed = 1)
  do.call(specialized::spread, utils::modifyList(usual, list(...)))
}
