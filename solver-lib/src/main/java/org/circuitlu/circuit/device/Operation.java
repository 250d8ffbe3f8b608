package org.circuitlu.circuit.device;

/** The steps that a {@link Formula} is made of, each with its derivatives. One of one argument ignores the second. */
public enum Operation {
    NUMBER,
    INPUT,
    TIME,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    POWER,
    MIN,
    MAX,
    ATAN2,
    EQUAL,
    LESS,
    /** The first argument where the second is not 0, and else 0. */
    ONLY_IF,
    ABS,
    SGN,
    FLOOR,
    CEIL,
    INT,
    NINT,
    SQRT,
    EXP,
    LN,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH;

    double value(double a, double b) {
        return switch (this) {
            case NUMBER, INPUT, TIME -> a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case POWER -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case EQUAL -> a == b ? 1 : 0;
            case LESS -> a < b ? 1 : 0;
            case ONLY_IF -> b != 0 ? a : 0;
            case ABS -> Math.abs(a);
            case SGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case INT -> a < 0 ? Math.ceil(a) : Math.floor(a);
            case NINT -> Math.rint(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LN -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.copySign(Math.log(Math.abs(a) + Math.hypot(a, 1)), a);
            case ACOSH -> Math.log(a + Math.sqrt(a * a - 1));
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
        };
    }

    double byFirst(double a, double b) {
        return switch (this) {
            case NUMBER, INPUT, TIME, EQUAL, LESS, SGN, FLOOR, CEIL, INT, NINT -> 0;
            case ADD, SUBTRACT, REMAINDER -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POWER -> b * Math.pow(a, b - 1);
            case MIN -> a <= b ? 1 : 0;
            case MAX -> a >= b ? 1 : 0;
            case ATAN2 -> b / (a * a + b * b);
            case ONLY_IF -> b != 0 ? 1 : 0;
            case ABS -> a < 0 ? -1 : 1;
            case SQRT -> 0.5 / Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LN -> 1 / a;
            case LOG10 -> 1 / (a * Math.log(10));
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 / Math.pow(Math.cos(a), 2);
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 / Math.pow(Math.cosh(a), 2);
            case ASINH -> 1 / Math.hypot(a, 1);
            case ACOSH -> 1 / Math.sqrt(a * a - 1);
            case ATANH -> 1 / (1 - a * a);
        };
    }

    double bySecond(double a, double b) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -a / (b * b);
            case REMAINDER -> -INT.value(a / b, 0);
            case POWER -> Math.pow(a, b) * Math.log(a);
            case MIN, MAX -> 1 - byFirst(a, b);
            case ATAN2 -> -a / (a * a + b * b);
            default -> 0;
        };
    }
}
