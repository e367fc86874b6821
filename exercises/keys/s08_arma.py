"""Sheet 8: ARMA models."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter

C, PHI, THETA = 2, 0.6, 0.3
MODEL = ARMA([PHI], [THETA], intercept=C)


@exercise(
    "arma-psi",
    "Follow one unit shock through the equation, date by date.",
    "After one period it acts through both terms. From then on, only through φ.",
)
def psi() -> Numbers:
    return Numbers(
        MODEL.psi(3)[1:],
        {
            "Your list starts at ψ₀, one lag too early.": MODEL.psi(2),
            "Check the sign of θ: the two effects add.": ARMA([PHI], [-THETA]).psi(3)[1:],
            "That is the response of the AR part alone.": ARMA([PHI]).psi(3)[1:],
            "The MA term's effect enters y, and φ then carries it on.": [
                PHI + THETA,
                PHI**2,
                PHI**3,
            ],
        },
        wrong=[MODEL.acf(3)[1:], -MODEL.pi(3)[1:], (PHI + THETA) ** np.arange(1, 4)],
    )


@exercise(
    "arma-long-ar",
    "Divide the whole equation, constant included, by θ(L).",
    "On a constant, L acts as 1. The π weights change sign when they move to the right.",
)
def long_ar() -> Numbers:
    constant, slopes = C / (1 + THETA), -MODEL.pi(2)[1:]
    return Numbers(
        [constant, *slopes],
        {
            "The slopes are right, but the constant must be divided by θ(1).": [C, *slopes],
            "The slopes are right, but that is the mean, not the intercept.": [MODEL.mean, *slopes],
            "Those are the π weights. Move them to the right-hand side.": [constant, *-slopes],
            "The slopes go as powers of −θ.": [constant, *abs(slopes)],
        },
        wrong=[[C / (1 - THETA), *slopes], [constant, *MODEL.psi(2)[1:]], [C, PHI, 0]],
    )


@exercise(
    "arma-rho",
    "Find γ(0) in units of σ², and then γ(1) = φγ(0) + θσ².",
    "Divide the one by the other. From there on, the AR recursion takes over.",
)
def rho() -> Numbers:
    first, decay = MODEL.acf(1)[1], np.array([1, PHI])
    return Numbers(
        first * decay,
        {
            "That is the AR part alone. The MA term moves the starting point.": PHI * decay,
            "Those are the ψ weights, which are not correlations.": MODEL.psi(2)[1:],
            "Those are autocovariances. Divide by γ(0).": MODEL.acovf(2)[1:],
            "Check the sign of θ.": ARMA([PHI], [-THETA]).acf(2)[1:],
            "ρ(1) is right, but the rate of decay is φ, not ρ(1).": [first, first**2],
            "ρ(1) is right, but with an AR term the ACF does not cut off.": [first, 0],
        },
        wrong=[
            (PHI + THETA / (1 + THETA**2)) * decay,  # the two parents' ρ(1), added
            (PHI + THETA * (1 - PHI**2)) * decay,  # with the γ(0) of an AR(1)
            (1 + PHI * THETA) * (PHI + THETA) / (1 + THETA**2) * decay,
        ],
    )


@exercise(
    "arma-shapes",
    "The first autocorrelation has the sign of φ + θ.",
    "From lag 2 on, each stem is φ times the one before.",
)
def shapes() -> Whole:
    models = {1: (0.9, -0.6), 2: (0.4, 0.8), 3: (0.6, -0.9), 4: (-0.7, 0.2)}
    a, b, c, d = right = 3, 1, 4, 2
    return Whole(
        right,
        {
            "φ sets the rate of decay, not the height of the first stem.": [a, d, c, b],
            "A negative φ makes the ACF alternate. It does not keep it negative.": [c, b, a, d],
        },
        wrong=[np.argsort(right) + 1],  # the pictures, listed by model
        data={
            name: ARMA([models[k][0]], [models[k][1]])
            for name, k in zip("ABCD", right, strict=True)
        },
    )


@exercise(
    "arma-response",
    "Match the coefficients of each power of L in φ(L)ψ(L) = θ(L).",
    "Each weight is its own θ (zero beyond q), plus the φs times the weights before it.",
)
def response() -> Function:
    def right(ar: list[float], ma: list[float], n: int) -> np.ndarray:
        return lfilter([1.0, *ma], [1.0, *np.negative(ar)], np.eye(n + 1)[0])

    return Function(
        right,
        {
            "The MA coefficients enter with plus signs.": lambda ar, ma, n: right(
                ar, np.negative(ma), n
            ),
            "On the right-hand side the AR coefficients have plus signs.": lambda ar, ma, n: right(
                np.negative(ar), ma, n
            ),
            "Start the list with ψ₀.": lambda ar, ma, n: right(ar, ma, n)[1:],
            "φ₁ goes with the most recent weight.": lambda ar, ma, n: right(ar[::-1], ma, n),
        },
        wrong=[lambda ar, ma, n: right(ar, ma, n)[:-1], lambda ar, ma, n: right(ar[:1], ma[:1], n)],
        cases={
            "an ARMA(1,1)": ([PHI], [THETA], 4),
            "no MA part": ([1.2, -0.5], [], 5),
            "no AR part": ([], [0.4, -0.2], 4),
            "an ARMA(3,2)": ([0.5, -0.2, 0.3], [0.4, 0.1], 6),
            "n below q": ([0.5], [0.3, 0.2, 0.1], 1),
        },
    )


@exercise(
    "arma-inflation",
    "Fit each model with `ae.fit`, and read the coefficients from `.params`.",
    "You need ψ₈ of each. In the mixed model the first step differs from the other seven.",
)
def inflation() -> Numbers:
    y = 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    pure, mixed = (fit(y, (1, 0, q)).process for q in (0, 1))
    first = pure.psi(8)[8]
    return Numbers(
        [first, mixed.psi(8)[8]],
        {
            "The mixed model's response is not a power of φ alone.": [first, mixed.ar[0] ** 8],
            "Your responses are one lag early: the shock's own quarter is lag 0.": [
                pure.psi(7)[7],
                mixed.psi(7)[7],
            ],
            "The second number is an autocorrelation, not a response.": [first, mixed.acf(8)[8]],
        },
        wrong=[[pure.psi(9)[9], mixed.psi(9)[9]], [pure.psi(8).sum(), mixed.psi(8).sum()]],
        decimals=3,
    )


@exercise(
    "arma-verdict",
    "Which polynomial decides stationarity, and which invertibility?",
    "Factor 1 − 1.3z + 0.4z² and 1 + 1.5z.",
)
def verdict() -> Choice:
    return Choice(
        "b",
        {
            "Find the inverse root of the MA polynomial. Is it inside the circle?": "a",
            "A coefficient above 1 proves nothing in an AR(2). Find the inverse roots.": "c",
            "The MA part cannot spoil stationarity, and the AR inverse roots are inside.": "d",
        },
    )


@exercise(
    "arma-noise",
    "Apply 1 − φL to y, and find γ(0) and γ(1) of what is left on the right.",
    "Match them to (1 + θ²)σ² and θσ². Their ratio gives a quadratic in θ.",
)
def noise() -> Numbers:
    phi = 0.8
    gamma0, gamma1 = 2 + phi**2, -phi
    theta, twin = sorted(np.roots([gamma1, -gamma0, gamma1]), key=abs)
    return Numbers(
        [theta, gamma1 / theta],
        {
            "That is the twin that is not invertible.": [twin, gamma1 / twin],
            "θ has the sign of the first autocovariance of the right-hand side.": [
                -theta,
                gamma1 / theta,
            ],
            "θ is right, but that is the variance of the whole MA part.": [theta, gamma0],
            "θ is right, but that is σ, not σ².": [theta, np.sqrt(gamma1 / theta)],
            "The signal's shock has no lagged term, so the two shocks cannot just be added.": [
                -phi,
                2,
            ],
            "That describes the noise's terms alone. The signal's shock is there too.": [-phi, 1],
        },
        wrong=[[gamma1 / gamma0, gamma0], [theta, 1], [theta, 2]],
    )
