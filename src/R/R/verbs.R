# The command's verbs as functions. They pass their arguments on unread, so a new option needs no code here.

#' Simulate a spreading population
#'
#' `run()` measures the speed of a settled front, how much its position wanders, and how fast it loses genetic
#' diversity. `spread()` releases a few individuals, and measures how far they get. `genealogy()` traces the ancestry
#' of samples from a front, and `fixation()` measures where on the front the ancestors live.
#'
#' Each function is a verb of the program `specialized`, and takes that verb's options, with underscores for hyphens.
#' A vector of values makes a sweep over every combination, and each row of a data frame of `parameters` is one point.
#' Without a `seed`, one is drawn from R's random numbers, so [set.seed()] repeats a call.
#'
#' The package tidyr has a `spread()` too, and whichever package is attached last hides the other's. If you use tidyr
#' or the tidyverse, write `specialized::spread()`.
#'
#' Ctrl-C stops the work and keeps it, and a message says how to continue. Bad input is an error of the class
#' `specialized_bad_input`. A number that should not be trusted gives a warning of the class `specialized_warning`.
#'
#' @param study A study file, or a result folder to continue.
#' @param ... The model, as `model`, `growth`, `fecundity` or `model_file`; its `parameters`, as a named list; the
#'   patch size `N`; and any other of the options below. `out` names a folder that
#'   keeps the work, and `out = FALSE` stores nothing.
#' @return A [result][specialized_result], whose `estimates` are a data frame.
#' @examplesIf nzchar(Sys.which("specialized"))
#' result <- run(growth = "r0*(1-rho)*exp(B*rho)", parameters = list(B = 3:4), N = 1e4, target_error = 0.2)
#' result$estimates[c("p.B", "class", "quantity", "value", "error")]
#'
#' spread(model = "ricker", parameters = list(R = 5), N = 225, generations = 20)
#' @export
run <- function(study = NULL, ...) simulate("run", study, list(...))

#' @rdname run
#' @export
spread <- function(study = NULL, ...) simulate("spread", study, list(...))

#' @rdname run
#' @export
genealogy <- function(study = NULL, ...) simulate("genealogy", study, list(...))

#' @rdname run
#' @export
fixation <- function(study = NULL, ...) simulate("fixation", study, list(...))

#' Predict a wave without simulating it
#'
#' `theory()` finds each wave's class, and predicts what [run()] measures. `phase()` finds where a wave changes its
#' class, along the parameter that has a range. `models()` lists the built-in models, or those of a `model_file`.
#'
#' @param study A study file, whose points are taken.
#' @param ... The model, its `parameters` and the verb's other options, as in [run()].
#' @return A data frame with a row for each point, boundary or model. Its attribute `notes` says what is left out.
#'   [plot()][plot.specialized_result] draws that of `theory()`.
#' @examplesIf nzchar(Sys.which("specialized"))
#' theory(model = "cooperative", parameters = list(B = c(0, 3, 10)), N = 1e6)[c("p.B", "class", "velocity")]
#' phase(model = "cooperative", parameters = list(B = c(0, 10)))
#' @export
theory <- function(study = NULL, ...) ask_table("theory", "points", study, list(...))

#' @rdname theory
#' @export
phase <- function(...) ask_table("phase", "boundaries", NULL, list(...))

#' @rdname theory
#' @export
models <- function(...) ask_table("models", "models", NULL, list(...))

#' Open a result folder
#'
#' Nothing is run or changed. Anything but a folder is passed to [base::load()], which this function would hide.
#'
#' @param file A result folder, finished or not.
#' @param envir,verbose For [base::load()].
#' @return A [result][specialized_result].
#' @export
load <- function(file, envir = parent.frame(), verbose = FALSE) {
  if (is.atomic(file) && anyNA(file)) {
    fail("'file' needs a value, and not 'NA'.", "specialized_bad_input")
  }
  if (!is.character(file) || utils::file_test("-f", file) || grepl("[.]rda(ta)?$", file, ignore.case = TRUE)) {
    return(invisible(base::load(file, envir, verbose)))
  }
  new_result(warn(call_program("show", file)))
}

#' Call any verb of the program
#'
#' @param verb Such as `"slurm"`, `"merge"` or `"verify"`.
#' @param arguments Its files or folders.
#' @param ... Its options, as in [run()].
#' @return A [result][specialized_result].
#' @export
command <- function(verb, arguments = NULL, ...) new_result(warn(call_program(verb, arguments, list(...))))

ask_table <- function(verb, name, study, options) {
  reply <- warn(call_program(verb, study, options))
  structure(
    data_frame(reply$tables[[name]]),
    notes = as.character(reply$notes), class = c("specialized_table", "data.frame")
  )
}

# Work without a folder of its own goes to a temporary one, which lasts as long as this R session does.
simulate <- function(verb, study, options) {
  scratch <- tempfile("specialized-")
  stores <- !isFALSE(options[["out"]])
  if (!stores) {
    options[["out"]] <- NULL
  }

  reply <- NULL
  on.exit(if (is.null(reply) && dir.exists(scratch)) {
    message("\nThe work so far is kept until R ends. To continue it, call ", verb, "(", deparse(scratch), ").")
  })
  reply <- call_program(verb, study, options, if (stores) scratch)
  new_result(warn(reply))
}
