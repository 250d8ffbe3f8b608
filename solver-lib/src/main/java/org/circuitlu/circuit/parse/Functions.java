package org.circuitlu.circuit.parse;

import static org.circuitlu.circuit.device.Operation.ABS;
import static org.circuitlu.circuit.device.Operation.ADD;
import static org.circuitlu.circuit.device.Operation.DIVIDE;
import static org.circuitlu.circuit.device.Operation.EQUAL;
import static org.circuitlu.circuit.device.Operation.LESS;
import static org.circuitlu.circuit.device.Operation.MAX;
import static org.circuitlu.circuit.device.Operation.MIN;
import static org.circuitlu.circuit.device.Operation.MULTIPLY;
import static org.circuitlu.circuit.device.Operation.POWER;
import static org.circuitlu.circuit.device.Operation.SGN;
import static org.circuitlu.circuit.device.Operation.SUBTRACT;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.circuitlu.circuit.device.Formula;
import org.circuitlu.circuit.device.Formula.Term;
import org.circuitlu.circuit.device.Operation;
import org.circuitlu.circuit.device.Port;

/** What the operators and the built-in functions of an expression mean, in the steps of a {@link Formula}. */
final class Functions {
    private static final Term ZERO = Term.of(0);
    private static final Term HALF = Term.of(0.5);
    private static final Term ONE = Term.of(1);

    private final Expression.Context context;
    private final Formula.Builder formula;

    Functions(Expression.Context context) {
        this.context = context;
        formula = context.formula();
    }

    Term negated(Term a) {
        return formula.apply(SUBTRACT, ZERO, a);
    }

    Term not(Term a) {
        return formula.apply(EQUAL, a, ZERO);
    }

    Term operate(String operator, Term a, Term b) {
        return switch (operator) {
            case "||", "|" -> not(formula.apply(MIN, not(a), not(b)));
            case "&&", "&" -> not(formula.apply(MAX, not(a), not(b)));
            case "==" -> formula.apply(EQUAL, a, b);
            case "!=", "<>" -> not(formula.apply(EQUAL, a, b));
            case "<=" -> not(formula.apply(LESS, b, a));
            case ">=" -> not(formula.apply(LESS, a, b));
            case "<" -> formula.apply(LESS, a, b);
            case ">" -> formula.apply(LESS, b, a);
            case "+" -> formula.apply(ADD, a, b);
            case "-" -> formula.apply(SUBTRACT, a, b);
            case "*" -> formula.apply(MULTIPLY, a, b);
            case "/" -> formula.apply(DIVIDE, a, b);
            case "%" -> formula.apply(Operation.REMAINDER, a, b);
            case "\\" -> formula.apply(Operation.INT, formula.apply(ABS, formula.apply(DIVIDE, a, b)));
            default -> unsignedPower(a, b);
        };
    }

    Term call(String name, List<Term> arguments) {
        int count = arguments.size();
        if (count >= 5 && count % 2 == 1 && (name.equals("table") || name.equals("pwl"))) {
            double[] points =
                    arguments.stream().skip(1).mapToDouble(this::constant).toArray();
            return table(arguments.get(0), points, name.equals("pwl"), 0);
        }
        Term x = count == 0 ? ZERO : arguments.get(0);
        Term y = count < 2 ? ZERO : arguments.get(1);
        Expression.Signals signals = context.signals();
        return switch (name + "/" + count) {
            case "abs/1",
                    "sgn/1",
                    "floor/1",
                    "ceil/1",
                    "int/1",
                    "nint/1",
                    "sqrt/1",
                    "exp/1",
                    "ln/1",
                    "log10/1",
                    "sin/1",
                    "cos/1",
                    "tan/1",
                    "asin/1",
                    "acos/1",
                    "atan/1",
                    "sinh/1",
                    "cosh/1",
                    "tanh/1",
                    "asinh/1",
                    "acosh/1",
                    "atanh/1",
                    "min/2",
                    "max/2",
                    "atan2/2" -> formula.apply(Operation.valueOf(name.toUpperCase(Locale.ROOT)), x, y);
            case "log/1" -> formula.apply(Operation.LN, x);
            case "arctan/1" -> formula.apply(Operation.ATAN, x);
            case "round/1" -> formula.apply(Operation.NINT, x);
            case "sqr/1" -> formula.apply(MULTIPLY, x, x);
            // In ngspice each of these two keeps the sign in one kind of expression, and drops it in the other.
            case "pow/2" -> signals == null ? formula.apply(POWER, x, y) : unsignedPower(x, y);
            case "pwr/2" -> signals == null ? unsignedPower(x, y) : signedPower(x, y);
            case "pwrs/2" -> signedPower(x, y);
            case "u/1", "stp/1" -> formula.apply(MULTIPLY, HALF, formula.apply(ADD, ONE, formula.apply(SGN, x)));
            case "uramp/1" -> formula.apply(MAX, x, ZERO);
            case "u2/1" -> clamp(x, ZERO, ONE);
            case "limit/3" ->
                clamp(x, formula.apply(MIN, y, arguments.get(2)), formula.apply(MAX, y, arguments.get(2)));
            case "ternary_fcn/3" -> formula.choose(x, y, arguments.get(2));
            case "if/3" -> formula.choose(formula.apply(LESS, HALF, x), y, arguments.get(2));
            case "gauss/3", "agauss/3", "unif/2", "aunif/2", "mc/2" -> {
                context.scope()
                        .findings
                        .waive(context.card(), unsupported(name, count), "A random value is taken at its nominal one.");
                yield x;
            }
            default -> {
                if (signals == null || !name.equals("ddt") || count != 1) {
                    throw context.card().refuse(unsupported(name, count));
                }
                yield formula.input(Port.of(signals.derivative(formula.build(x))));
            }
        };
    }

    /**
     * Straight lines through points, given as x, y, x, y.
     *
     * @param extended whether the first and last line go on, where otherwise the value stays
     * @param rounding the share of the shorter neighbouring line over which a parabola rounds each corner
     */
    Term table(Term x, double[] points, boolean extended, double rounding) {
        int count = points.length / 2;
        if (count < 2 || points.length % 2 != 0) {
            throw context.card().refuse("A table needs two or more pairs of an input and an output.");
        }
        Term sum = Term.of(points[1]);
        double slope = 0;
        double lastWidth = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count - (extended ? 1 : 0); k++) {
            double width = k + 1 < count ? points[2 * k + 2] - points[2 * k] : Double.POSITIVE_INFINITY;
            if (!(width > 0)) {
                throw context.card().refuse("The inputs of a table must rise.");
            }
            double next = k + 1 < count ? (points[2 * k + 3] - points[2 * k + 1]) / width : 0;
            Term past = formula.apply(SUBTRACT, x, Term.of(points[2 * k]));
            Term ramp = extended && k == 0 ? past : ramp(past, rounding * Math.min(width, lastWidth));
            sum = formula.apply(ADD, sum, formula.apply(MULTIPLY, Term.of(next - slope), ramp));
            slope = next;
            lastWidth = width;
        }
        return sum;
    }

    /** SPICE's POLY: the coefficients are those of 1; a, b; a², ab, b²; a³ and so on. */
    Term polynomial(List<Term> inputs, double[] coefficients) {
        record Product(Term term, int lastFactor) {}
        List<Product> products = new ArrayList<>(List.of(new Product(ONE, 0)));
        for (int k = 0; products.size() < coefficients.length; k++) {
            Product lower = products.get(k);
            for (int factor = lower.lastFactor; factor < inputs.size(); factor++) {
                products.add(new Product(formula.apply(MULTIPLY, lower.term, inputs.get(factor)), factor));
            }
        }
        Term sum = ZERO;
        for (int k = 0; k < coefficients.length; k++) {
            sum = formula.apply(ADD, sum, formula.apply(MULTIPLY, Term.of(coefficients[k]), products.get(k).term));
        }
        return sum;
    }

    /** max(x, 0), with a parabola from −radius to radius. */
    private Term ramp(Term x, double radius) {
        Term straight = formula.apply(MAX, formula.apply(SUBTRACT, x, Term.of(radius)), ZERO);
        if (radius == 0) {
            return straight;
        }
        Term within = clamp(formula.apply(ADD, x, Term.of(radius)), ZERO, Term.of(2 * radius));
        Term square = formula.apply(MULTIPLY, within, within);
        return formula.apply(ADD, straight, formula.apply(DIVIDE, square, Term.of(4 * radius)));
    }

    private Term clamp(Term x, Term lowest, Term highest) {
        return formula.apply(MIN, formula.apply(MAX, x, lowest), highest);
    }

    private Term unsignedPower(Term base, Term exponent) {
        return formula.apply(POWER, formula.apply(ABS, base), exponent);
    }

    private Term signedPower(Term base, Term exponent) {
        return formula.apply(MULTIPLY, formula.apply(SGN, base), unsignedPower(base, exponent));
    }

    private double constant(Term term) {
        if (!term.isConstant()) {
            throw context.card().refuse("The points of a table must be constant.");
        }
        return term.value();
    }

    private static String unsupported(String name, int count) {
        return "The function " + Card.quote(name) + " with " + count + (count == 1 ? " argument" : " arguments")
                + " is not supported here.";
    }
}
