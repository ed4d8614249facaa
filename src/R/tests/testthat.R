library(testthat)
library(specialized)

test_check("specialized")
