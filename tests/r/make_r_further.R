# R's answers for the transforms, scores and tests of lectures 18 to 20. Run it in this folder.
suppressMessages({library(forecast); library(tseries); library(jsonlite)})
table <- function(name) read.csv(sprintf("../../armaedu/data/series/%s.csv", name))
air <- ts(table("airline_passengers")$value, frequency = 12)
nile <- table("nile")$value; lynx <- table("lynx")$value; sales <- table("sales_and_lead")

model <- Arima(BoxCox(air, 0.3), c(0, 1, 1), c(0, 1, 1), method = "ML")
f <- predict(model, 12)
se <- f$se * sqrt(arima(BoxCox(air, 0.3), c(0, 1, 1), c(0, 1, 1))$sigma2 / model$sigma2)
back <- function(z, ...) as.numeric(InvBoxCox(z, 0.3, ...))

first <- nile[3:100] - nile[2:99]; second <- nile[3:100] - (nile[2:99] + nile[1:98]) / 2
dm <- function(h, power) {
  test <- dm.test(first, second, h = h, power = power)
  list(h = h, power = power, statistic = unname(test$statistic), pvalue = unname(test$p.value))
}
train <- window(air, end = c(11, 12))
white <- function(x) stats::filter(diff(x), c(1, 0.5, 0.15), sides = 1)[-(1:2)]
qq <- qqnorm(lynx, plot.it = FALSE)

write(toJSON(auto_unbox = TRUE, digits = 8, list(
  lambda = list(nile = BoxCox.lambda(nile), lynx = BoxCox.lambda(lynx),
                australian_beer = BoxCox.lambda(ts(table("australian_beer")$value, frequency = 4))),
  back = list(median = back(f$pred), upper = back(f$pred + qnorm(0.975) * se),
              mean = back(f$pred, biasadj = TRUE, fvar = as.numeric(se^2))),
  dm = list(dm(1, 2), dm(3, 2), dm(2, 1)),
  mase = accuracy(rwf(train, 12, drift = TRUE), window(air, start = 12))["Test set", "MASE"],
  kpss = kpss.test(table("lake_huron")$value, "Trend")[c("statistic", "p.value")],
  fourier = unname(fourier(ts(1:9, frequency = 52.18), 2, h = 3)),
  prewhitened = as.numeric(ccf(white(sales$sales), white(sales$lead), 4, plot = FALSE)$acf),
  qq = sort(qq$x)[1:3]
)), "r_further.json")
