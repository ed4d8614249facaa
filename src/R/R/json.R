# R's values as the JSON of a request, and the JSON of a reply as R's values.

# JSON has decimal points, whatever the locale.
with_decimal_point <- function(code) {
  locale <- Sys.getlocale("LC_NUMERIC")
  if (locale != "C") {
    on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)))
    Sys.setlocale("LC_NUMERIC", "C")
  }
  code
}

# A value as JSON takes it. The program judges whether it makes sense.
plain <- function(value, name) {
  if (identical(name, "table") && is.list(value)) {
    columns_of(value)
  } else if (identical(name, "parameters") && length(value) > 0) {
    values <- as.list(value)
    Map(plain_value, values, if (is.null(names(values))) name else names(values))
  } else {
    plain_value(value, name)
  }
}

plain_value <- function(value, name) {
  if (is.language(value) || is.function(value)) {
    fail("Give a formula as text, in quotes.", "specialized_bad_input")
  } else if (is.atomic(value) && anyNA(value)) {
    # As text it would pass for the name of a folder or a model.
    fail(paste0("'", name, "' needs a value, and not '", value[is.na(value)][[1]], "'."), "specialized_bad_input")
  } else if (is.character(value)) {
    # A shell would have expanded the home folder.
    in_home <- startsWith(value, "~/")
    value[in_home] <- path.expand(value[in_home])
    as_utf8(unname(value))
  } else if (is.factor(value)) {
    as_utf8(as.character(value))
  } else if (is.numeric(value)) {
    as_digits(as.numeric(value))
  } else if (is.atomic(value)) {
    as.vector(value)
  } else if (is.list(value)) {
    unname(lapply(value, plain_value, name = name))
  } else {
    value
  }
}

# A table by its columns, with null for what is missing. Each column stays a list, even if it has one row.
columns_of <- function(table) {
  if (is.null(names(table)) || anyDuplicated(names(table)) > 0) {
    fail("Each column of a table needs a name of its own.", "specialized_bad_input")
  }
  as_column <- function(values, name) {
    if (is.list(values)) {
      return(lapply(unname(values), function(cell) if (!identical(is.na(cell), TRUE)) plain_value(cell, name)))
    }
    if (!is.numeric(values)) {
      return(I(if (is.logical(values)) as.vector(values) else as_utf8(as.character(values))))
    }
    cells <- as_digits(as.numeric(values))
    cells[is.infinite(values)] <- dQuote(cells[is.infinite(values)], q = FALSE)
    cells[is.na(values)] <- "null"
    structure(paste0("[", paste(cells, collapse = ","), "]"), class = "json")
  }
  structure(Map(as_column, table, names(table)), names = as_utf8(names(table)))
}

to_json <- function(value) jsonlite::toJSON(value, auto_unbox = TRUE, null = "null", na = "null", json_verbatim = TRUE)

# jsonlite writes at most 15 digits. They are what was typed, but a computed number may need 17.
as_digits <- function(numbers) {
  with_decimal_point({
    short <- sprintf("%.15g", numbers)
    is_exact <- !is.finite(numbers) | suppressWarnings(as.numeric(short)) == numbers
    ifelse(is_exact, short, sprintf("%.17g", numbers))
  })
}

# In the C locale R cannot convert text, which is then nearly always UTF-8 already.
is_c_locale <- function() .Platform$OS.type == "unix" && !l10n_info()[["UTF-8"]] && !l10n_info()[["Latin-1"]]

as_utf8 <- function(text) {
  if (length(text) > 0 && is_c_locale()) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  enc2utf8(text)
}

# A path that the program has named. In the C locale R finds the file only by its bytes.
as_path <- function(path) {
  if (length(path) > 0 && is_c_locale()) {
    Encoding(path) <- "unknown"
  }
  path
}

plain_options <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Give every option by its name, as in N = 1e4.", "specialized_bad_input")
  }
  if (is.data.frame(options[["parameters"]])) {
    if (!is.null(options[["table"]])) {
      fail("A data frame of parameters is a table of points, so 'table' cannot be given too.", "specialized_bad_input")
    }
    options[["table"]] <- options[["parameters"]]
    options[["parameters"]] <- NULL
  }
  options <- Map(plain, options, names(options))
  if (is.list(options$parameters) && !is.null(names(options$parameters))) {
    names(options$parameters) <- as_utf8(names(options$parameters))
  }
  options
}

request_line <- function(verb, arguments, options, scratch) {
  request <- list(
    verb = verb,
    arguments = I(plain_value(as.character(arguments), "path")),
    options = if (length(options) > 0) plain_options(options),
    scratch = if (!is.null(scratch)) as_utf8(scratch),
    interactive = interactive() || isatty(stderr()) || isTRUE(getOption("jupyter.in_kernel"))
  )
  c(charToRaw(to_json(request)), charToRaw("\n"))
}

read_json <- function(text) {
  # R has no whole numbers as long as a seed can be.
  text <- sub("^(\\{\\s*\"seed\": )([0-9]{16,})", "\\1\"\\2\"", text)
  parsed <- with_decimal_point(jsonlite::parse_json(
    text,
    simplifyVector = TRUE, simplifyDataFrame = FALSE, simplifyMatrix = FALSE
  ))

  # R's integers overflow at 2e9, as the square of an N soon would.
  rapply(parsed, as.numeric, classes = "integer", how = "replace")
}
