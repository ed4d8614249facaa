# One call of the program. The request and the messages are lines of JSON, so no text ever meets a shell.

bad_input_status <- 2L

# How long R waits for a message before it looks for Ctrl-C, in milliseconds.
polling_time <- 200L

fail <- function(message, class = "specialized_failure") {
  stop(errorCondition(message, class = c(class, "specialized_error")))
}

find_program <- function() {
  named <- Sys.getenv("SPECIALIZED_PROGRAM")
  path <- if (nzchar(named)) path.expand(named) else unname(Sys.which("specialized"))
  if (!utils::file_test("-f", path)) {
    fail(paste(
      if (nzchar(named)) paste0("SPECIALIZED_PROGRAM is ", named, ", but there is no such file.")
      else "The program 'specialized' is not on the path.",
      "To get it, install the project's wheel for your system with `pip install specialized-*.whl`.",
      "If R does not find it then, give its full path with Sys.setenv(SPECIALIZED_PROGRAM = ...)."
    ))
  }
  path
}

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
  if (is.language(value) || is.function(value)) {
    fail("Give a formula as text, in quotes.", "specialized_bad_input")
  } else if (identical(name, "parameters") && length(value) > 0) {
    lapply(as.list(value), plain, name = "")
  } else if (is.character(value) && !anyNA(value)) {
    # A shell would have expanded the home folder.
    in_home <- startsWith(value, "~/")
    value[in_home] <- path.expand(value[in_home])
    as_utf8(unname(value))
  } else if (is.factor(value)) {
    as.character(value)
  } else if (is.numeric(value)) {
    as_digits(as.numeric(value))
  } else if (is.atomic(value)) {
    as.vector(value)
  } else if (is.list(value)) {
    unname(lapply(value, plain, name = ""))
  } else {
    value
  }
}

# jsonlite writes at most 15 digits. They are what was typed, but a computed number may need 17.
as_digits <- function(numbers) {
  with_decimal_point({
    short <- sprintf("%.15g", numbers)
    is_exact <- !is.finite(numbers) | suppressWarnings(as.numeric(short)) == numbers
    ifelse(is_exact, short, sprintf("%.17g", numbers))
  })
}

# In the C locale R cannot convert text, which is then nearly always UTF-8 already.
as_utf8 <- function(text) {
  if (length(text) > 0 && !l10n_info()[["UTF-8"]] && !l10n_info()[["Latin-1"]]) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  enc2utf8(text)
}

request_line <- function(verb, arguments, options, scratch) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Give every option by its name, as in N = 1e4.", "specialized_bad_input")
  }
  options <- Map(plain, options, names(options))
  if (is.list(options$parameters) && !is.null(names(options$parameters))) {
    names(options$parameters) <- as_utf8(names(options$parameters))
  }
  request <- list(
    verb = verb,
    arguments = I(plain(as.character(arguments), "")),
    options = if (length(options) > 0) options,
    scratch = scratch,
    interactive = interactive() || isatty(stderr()) || isTRUE(getOption("jupyter.in_kernel"))
  )
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, null = "null", na = "string")
  c(charToRaw(json), charToRaw("\n"))
}

read_json <- function(text) {
  # R has no whole numbers as long as a seed can be.
  text <- sub("^(\\{\\s*\"seed\": )([0-9]{16,})", "\\1\"\\2\"", text)
  with_decimal_point(jsonlite::parse_json(
    text,
    simplifyVector = TRUE, simplifyDataFrame = FALSE, simplifyMatrix = FALSE
  ))
}

# If the program has already ended, its output says why.
send <- function(process, bytes) {
  try(silent = TRUE, while (length(bytes) > 0) {
    bytes <- process$write_input(bytes)
  })
}

# Hands on each line of the program's output as it comes. A line may be megabytes long.
listen <- function(process, hear) {
  pieces <- list()
  while (process$is_incomplete_output()) {
    process$poll_io(polling_time)
    piece <- process$read_output()
    pieces[[length(pieces) + 1L]] <- piece
    if (endsWith(piece, "\n")) {
      lapply(strsplit(paste(pieces, collapse = ""), "\r?\n")[[1]], hear)
      pieces <- list()
    }
  }
}

# The program saves its work and ends. A second Ctrl-C does not wait for that.
finish <- function(process) {
  on.exit(process$kill())
  if (process$is_alive()) {
    send(process, charToRaw("stop\n"))
    listen(process, function(line) NULL)
  }
}

# Returns the program's result, with its warnings.
call_program <- function(verb, arguments = NULL, options = list(), scratch = NULL) {
  request <- request_line(verb, arguments, options, scratch)
  process <- processx::process$new(
    find_program(), "--pipe",
    stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", windows_hide_window = TRUE
  )
  on.exit(finish(process))
  reply <- new.env()
  send(process, request)
  listen(process, function(line) {
    # What is no message may be the last words of a crash.
    said <- if (startsWith(line, "{\"")) read_json(line) else list(noise = line)
    kind <- names(said)
    if (kind == "log") {
      message(said$log, appendLF = FALSE)
    } else {
      reply[[kind]] <- c(reply[[kind]], said[[kind]])
    }
  })
  process$wait()

  status <- process$get_exit_status()
  if (!is.null(reply$error)) {
    fail(reply$error[[1]], if (status == bad_input_status) "specialized_bad_input" else "specialized_failure")
  }
  if (status != 0L && is.null(reply$result)) {
    fail(paste(c(paste0("The program ended with the status ", status, "."), reply$noise), collapse = " "))
  }
  c(reply$result, list(warnings = as.character(reply$warning)))
}

warn <- function(reply) {
  for (message in reply$warnings) {
    warning(warningCondition(message, class = "specialized_warning"))
  }
  reply
}
