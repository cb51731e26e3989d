"""Chapter J: column bases and bearing on concrete (Section J8)."""

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc
def bearing_area(N: Value, B: Value) -> Value:
    A_1 = N * B
    return A_1


@calc
def similar_area(A_1: Value, N: Value, B: Value, N_pier: Value, B_pier: Value) -> Value:
    """The most of a concentric pier that has the plate's proportions."""
    A_2 = A_1 * min(N_pier / N, B_pier / B) ** 2  # Sec. J8
    return A_2


@calc("AISC 360-22, J8", units={"P_p": "kip"})
def concrete_bearing(f_prime_c: Value, A_1: Value, A_2: Value) -> Value:
    """Crushing of the concrete under a plate."""
    if A_2 <= A_1:  # the plate covers its support
        P_p = 0.85 * f_prime_c * A_1  # Eq. J8-1
    elif A_2 / A_1 <= 4:  # the concrete around it confines it
        P_p = 0.85 * f_prime_c * A_1 * sqrt(A_2 / A_1)  # Eq. J8-2
    else:  # confinement is at its limit
        P_p = 1.7 * f_prime_c * A_1  # Eq. J8-2
    return P_p
