#' The results of one call
#'
#' A result prints as the program's table, Jupyter adds its figures, and [plot()][plot.specialized_result] draws any of
#' them. Its parts are reached with `$`:
#'
#' * `estimates` and `exponents` are data frames, with the columns of the CSV files of those names. So are `spread`,
#'   `spectra`, `mergers` and `fixations`, for the functions that measure them.
#' * `series`, `extents` and `censuses` are data frames with the rows of each replicate. They are read when asked for.
#' * `warnings` say why a number is missing or should not be trusted, and `notes` which theory is left out.
#' * `json` is the program's JSON document, which has the `seed`.
#' * `folder` is the result folder. Unless you gave one as `out`, it is removed when R ends.
#'
#' @param result,x What [run()] or a similar function has returned.
#' @param table The name of a table's folder, such as `"series"`, `"trees"` or `"winners"`.
#' @param out The folder that gets `report.html`, and each figure as an SVG file in `figures`.
#' @param ... Not used.
#' @return `replicates()` gives a data frame, `report()` the page's path, and `figures()` SVG text by name.
#' @examplesIf nzchar(Sys.which("specialized"))
#' result <- spread(model = "ricker", parameters = list(R = 5), N = 225, generations = 20, replicates = 100)
#' head(result$extents)
#' report(result, tempfile())
#' @name specialized_result
NULL

data_frame <- function(columns) {
  # A column without any value is one of numbers that are missing.
  columns <- lapply(columns, function(values) if (all(is.na(values))) as.numeric(values) else values)
  list2DF(columns)
}

new_result <- function(reply) {
  parts <- list(
    warnings = reply[["warnings"]],
    notes = as.character(reply[["notes"]]),
    json = if (!is.null(reply[["json"]])) read_json(reply[["json"]]),
    folder = as_path(reply[["folder"]])
  )
  structure(
    c(lapply(reply[["tables"]], data_frame), parts),
    text = reply[["text"]], read = new.env(), class = "specialized_result"
  )
}

require_folder <- function(result) {
  if (is.null(result$folder)) {
    fail("This result has no folder, so it has neither replicates nor figures.", "specialized_bad_input")
  }
  if (!dir.exists(result$folder)) {
    fail(paste("The folder", result$folder, "is gone. To keep the work beyond a session of R, give `out`."))
  }
  result$folder
}

#' @rdname specialized_result
#' @export
replicates <- function(result, table = "series") {
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  arguments <- c(require_folder(result), table)
  warn(call_program("export", arguments, list(csv = path, points = unique(result$estimates$point))))
  columns <- strsplit(readLines(path, n = 1L), ",", fixed = TRUE)[[1]]
  utils::read.csv(path, colClasses = ifelse(columns == "point", "character", "numeric"))
}

#' @rdname specialized_result
#' @export
report <- function(result, out) {
  as_path(new_result(warn(call_program("report", require_folder(result), list(out = out))))$json$report)
}

#' @rdname specialized_result
#' @export
figures <- function(result) {
  scratch <- tempfile("specialized-")
  on.exit(unlink(scratch, recursive = TRUE))
  drawn <- new_result(call_program("report", require_folder(result), list(out = scratch)))$figures
  read <- function(path) paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
  structure(vapply(as_path(drawn$svg), read, ""), names = drawn$name)
}

#' @rdname specialized_result
#' @export
print.specialized_result <- function(x, ...) {
  writeLines(as.character(attr(x, "text")))
  invisible(x)
}

#' @export
`$.specialized_result` <- function(x, name) {
  if (!name %in% c("series", "extents", "censuses")) {
    return(.subset2(x, name))
  }
  read <- attr(x, "read")
  if (is.null(read[[name]])) {
    read[[name]] <- replicates(x, name)
  }
  read[[name]]
}

html_of_result <- function(obj, ...) {
  text <- gsub("<", "&lt;", gsub("&", "&amp;", attr(obj, "text"), fixed = TRUE), fixed = TRUE)
  svgs <- if (!is.null(obj$folder) && dir.exists(obj$folder)) figures(obj) else character()
  data <- vapply(svgs, function(svg) gsub("\n", "", jsonlite::base64_enc(charToRaw(svg)), fixed = TRUE), "")
  paste(collapse = "\n", c(
    paste0("<pre style=\"white-space: pre; overflow-x: auto\">", text, "</pre>"),
    sprintf("<img alt=\"%s\" src=\"data:image/svg+xml;base64,%s\">", names(svgs), data)
  ))
}

#' @rawNamespace S3method(repr::repr_html, specialized_result, html_of_result)
NULL
