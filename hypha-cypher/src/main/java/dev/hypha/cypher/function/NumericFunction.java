package dev.hypha.cypher.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;

/** Functions of numbers. Angles are in radians. */
enum NumericFunction implements Builtin, DoubleUnaryOperator {
    ABS("abs(input :: NUMBER) :: NUMBER", "The absolute value."),
    SIGN("sign(input :: NUMBER) :: INTEGER", "-1, 0 or 1."),
    CEIL("ceil(input :: NUMBER) :: FLOAT", "The least whole number that is not below the input."),
    FLOOR("floor(input :: NUMBER) :: FLOAT", "The greatest whole number that is not above the input."),
    ROUND(
            "round(input :: NUMBER, digits? :: NUMBER, mode? :: STRING) :: FLOAT",
            "The nearest number with so many decimal digits."),
    IS_NAN("isNaN(input :: NUMBER) :: BOOLEAN", "Whether the input is NaN."),
    RAND("rand() :: FLOAT", "A random number from 0 up to, but not including, 1."),
    SQRT("sqrt(input :: NUMBER) :: FLOAT", "The square root."),
    EXP("exp(input :: NUMBER) :: FLOAT", "e to the power of the input."),
    LOG("log(input :: NUMBER) :: FLOAT", "The natural logarithm."),
    LOG10("log10(input :: NUMBER) :: FLOAT", "The logarithm to base 10."),
    E("e() :: FLOAT", "The base of the natural logarithm."),
    PI("pi() :: FLOAT", "The ratio of a circle's circumference to its diameter."),
    SIN("sin(angle :: NUMBER) :: FLOAT", "The sine."),
    COS("cos(angle :: NUMBER) :: FLOAT", "The cosine."),
    TAN("tan(angle :: NUMBER) :: FLOAT", "The tangent."),
    COT("cot(angle :: NUMBER) :: FLOAT", "The cotangent."),
    ASIN("asin(input :: NUMBER) :: FLOAT", "The angle with this sine."),
    ACOS("acos(input :: NUMBER) :: FLOAT", "The angle with this cosine."),
    ATAN("atan(input :: NUMBER) :: FLOAT", "The angle with this tangent."),
    ATAN2("atan2(y :: NUMBER, x :: NUMBER) :: FLOAT", "The angle from the x axis to the point (x, y)."),
    HAVERSIN("haversin(angle :: NUMBER) :: FLOAT", "Half of one minus the cosine."),
    DEGREES("degrees(radians :: NUMBER) :: FLOAT", "An angle in degrees."),
    RADIANS("radians(degrees :: NUMBER) :: FLOAT", "An angle in radians.");

    /** No float has a digit this many places from the decimal point, on either side. */
    private static final int MOST_DIGITS = 400;

    private final String signature;
    private final String description;

    NumericFunction(String signature, String description) {
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean isDeterministic() {
        return this != RAND;
    }

    @Override
    public Object compute(Arguments arguments) {
        double input = arguments.has(0) ? arguments.real(0) : 0;
        return switch (this) {
            case ABS -> absolute(arguments.value(0));
            case SIGN -> (long) Math.signum(input);
            case ROUND -> round(input, arguments);
            case IS_NAN -> Double.isNaN(input);
            case RAND -> ThreadLocalRandom.current().nextDouble();
            case E -> Math.E;
            case PI -> Math.PI;
            case ATAN2 -> Math.atan2(input, arguments.real(1));
            default -> applyAsDouble(input);
        };
    }

    /** Whether it takes one float to another, by {@link #applyAsDouble}. */
    boolean mapsFloats() {
        return switch (this) {
            case SIGN, IS_NAN, RAND, E, PI, ATAN2 -> false;
            default -> true;
        };
    }

    @Override
    public double applyAsDouble(double input) {
        return switch (this) {
            case ABS -> Math.abs(input);
            case CEIL -> Math.ceil(input);
            case FLOOR -> Math.floor(input);
            case ROUND -> hasNoFraction(input) ? input : (double) Math.round(input);
            case SQRT -> Math.sqrt(input);
            case EXP -> Math.exp(input);
            case LOG -> Math.log(input);
            case LOG10 -> Math.log10(input);
            case SIN -> Math.sin(input);
            case COS -> Math.cos(input);
            case TAN -> Math.tan(input);
            case COT -> 1 / Math.tan(input);
            case ASIN -> Math.asin(input);
            case ACOS -> Math.acos(input);
            case ATAN -> Math.atan(input);
            case HAVERSIN -> (1 - Math.cos(input)) / 2;
            case DEGREES -> Math.toDegrees(input);
            case RADIANS -> Math.toRadians(input);
            case SIGN, IS_NAN, RAND, E, PI, ATAN2 -> throw new IllegalStateException(this + " does not map floats");
        };
    }

    private static boolean hasNoFraction(double input) {
        return !Double.isFinite(input) || Math.abs(input) >= 0x1p52;
    }

    private static Object absolute(Object number) {
        if (number instanceof Long integer) {
            return integer < 0 ? Arithmetic.negate(integer) : integer;
        }
        return Math.abs((Double) number);
    }

    /** With no mode, a tie goes up when rounding to a whole number, and otherwise away from zero. */
    private static double round(double input, Arguments arguments) {
        double digits = arguments.has(1) ? arguments.real(1) : 0;
        if (digits < 0) {
            throw arguments.invalid("a number of digits that is not negative", arguments.value(1));
        }
        RoundingMode mode = arguments.has(2) ? mode(arguments) : RoundingMode.HALF_UP;
        if (hasNoFraction(input)) {
            return input;
        }
        return digits == 0 && !arguments.has(2)
                ? ROUND.applyAsDouble(input)
                : BigDecimal.valueOf(input)
                        .setScale((int) Math.min(digits, MOST_DIGITS), mode)
                        .doubleValue();
    }

    private static RoundingMode mode(Arguments arguments) {
        for (RoundingMode mode : RoundingMode.values()) {
            if (mode != RoundingMode.UNNECESSARY && mode.name().equals(arguments.string(2))) {
                return mode;
            }
        }
        throw arguments.invalid("UP, DOWN, CEILING, FLOOR, HALF_UP, HALF_DOWN or HALF_EVEN", arguments.string(2));
    }
}
