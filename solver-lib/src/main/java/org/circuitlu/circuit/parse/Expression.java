package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Evaluates the arithmetic of {@code .param} and of braces, with ngspice's precedence. */
final class Expression {
    /** Binary operators, loosest first. Where one starts with another, the longer comes first. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "!=", "<>", "<=", ">=", "<", ">"),
            List.of("+", "-"),
            List.of("*", "/", "%", "\\"),
            List.of("**", "^"));

    private static final int SUM_LEVEL = 3;

    private final String text;
    private final Card card;
    private final Budget budget;
    private final ToDoubleFunction<String> parameters;
    private int at;

    private Expression(String text, Card card, Budget budget, ToDoubleFunction<String> parameters) {
        this.text = text;
        this.card = card;
        this.budget = budget;
        this.parameters = parameters;
    }

    static double evaluate(String text, Card card, Budget budget, ToDoubleFunction<String> parameters) {
        Expression expression = new Expression(text, card, budget, parameters);
        double value = expression.choice();
        if (expression.skipBlanks() < text.length()) {
            throw expression.unexpected("an operator");
        }
        if (!Double.isFinite(value)) {
            throw card.refuse("The expression " + Card.quote(text) + " has no finite value.");
        }
        return value;
    }

    static boolean isNameStart(char c) {
        return Character.isLetter(c) || c == '_';
    }

    static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }

    private double choice() {
        budget.descend(card);
        double value = binary(0);
        if (take("?")) {
            double ifTrue = choice();
            expect(":");
            double ifFalse = choice();
            value = value != 0 ? ifTrue : ifFalse;
        }
        budget.ascend();
        return value;
    }

    private double binary(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        // A sign that opens a sum applies to the whole term, so -2^2 is -4; after an operator it binds tightest.
        double value = level == SUM_LEVEL && take("-") ? -binary(level + 1) : binary(level + 1);
        for (String operator = takeOperator(level); !operator.isEmpty(); operator = takeOperator(level)) {
            value = apply(operator, value, binary(level + 1));
        }
        return value;
    }

    private String takeOperator(int level) {
        for (String operator : LEVELS.get(level)) {
            if (take(operator)) {
                return operator;
            }
        }
        return "";
    }

    private static double apply(String operator, double a, double b) {
        return switch (operator) {
            case "||" -> truth(a != 0 || b != 0);
            case "&&" -> truth(a != 0 && b != 0);
            case "==" -> truth(a == b);
            case "!=", "<>" -> truth(a != b);
            case "<=" -> truth(a <= b);
            case ">=" -> truth(a >= b);
            case "<" -> truth(a < b);
            case ">" -> truth(a > b);
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> a % b;
            case "\\" -> truncate(Math.abs(a / b));
            default -> Math.pow(Math.abs(a), b);
        };
    }

    private double operand() {
        for (String sign : List.of("-", "+", "!")) {
            if (take(sign)) {
                budget.descend(card);
                double value = operand();
                budget.ascend();
                return sign.equals("!") ? truth(value == 0) : sign.equals("-") ? -value : value;
            }
        }
        for (String brackets : List.of("()", "{}", "''")) {
            if (take(brackets.substring(0, 1))) {
                double value = choice();
                expect(brackets.substring(1));
                return value;
            }
        }
        int start = skipBlanks();
        if (Numbers.startsNumber(text, start)) {
            int end = Numbers.endOfDecimal(text, start);
            at = Numbers.endOfLetters(text, end);
            return Double.parseDouble(text.substring(start, end)) * Numbers.scale(text, end);
        }
        if (start == text.length() || !isNameStart(text.charAt(start))) {
            throw unexpected("a number or a name");
        }
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        String name = text.substring(start, at);
        return take("(") ? call(name) : parameters.applyAsDouble(name);
    }

    private double call(String name) {
        List<Double> arguments = new ArrayList<>();
        do {
            arguments.add(choice());
        } while (take(","));
        expect(")");
        double x = arguments.get(0);
        double y = arguments.get(arguments.size() - 1);
        return switch (name + "/" + arguments.size()) {
            case "sqrt/1" -> Math.sqrt(x);
            case "sqr/1" -> x * x;
            case "exp/1" -> Math.exp(x);
            case "ln/1", "log/1" -> Math.log(x);
            case "log10/1" -> Math.log10(x);
            case "abs/1" -> Math.abs(x);
            case "sgn/1" -> Math.signum(x);
            case "int/1" -> truncate(x);
            case "nint/1" -> Math.rint(x);
            case "floor/1" -> Math.floor(x);
            case "ceil/1" -> Math.ceil(x);
            case "sin/1" -> Math.sin(x);
            case "cos/1" -> Math.cos(x);
            case "tan/1" -> Math.tan(x);
            case "asin/1" -> Math.asin(x);
            case "acos/1" -> Math.acos(x);
            case "atan/1", "arctan/1" -> Math.atan(x);
            case "sinh/1" -> Math.sinh(x);
            case "cosh/1" -> Math.cosh(x);
            case "tanh/1" -> Math.tanh(x);
            case "pow/2" -> Math.pow(x, y);
            case "pwr/2" -> Math.pow(Math.abs(x), y);
            case "min/2" -> Math.min(x, y);
            case "max/2" -> Math.max(x, y);
            case "ternary_fcn/3" -> x != 0 ? arguments.get(1) : y;
            default ->
                throw card.refuse("The function " + Card.quote(name) + " with " + arguments.size()
                        + (arguments.size() == 1 ? " argument" : " arguments") + " is not supported.");
        };
    }

    private static double truncate(double value) {
        return value < 0 ? Math.ceil(value) : Math.floor(value);
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    private int skipBlanks() {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private boolean take(String symbol) {
        boolean present = text.startsWith(symbol, skipBlanks());
        at += present ? symbol.length() : 0;
        return present;
    }

    private void expect(String symbol) {
        if (!take(symbol)) {
            throw unexpected(symbol);
        }
    }

    private Refusal unexpected(String wanted) {
        String place = at == text.length() ? "at its end" : "before " + Card.quote(text.substring(at));
        return card.refuse("The expression " + Card.quote(text) + " needs " + wanted + " " + place + ".");
    }
}
