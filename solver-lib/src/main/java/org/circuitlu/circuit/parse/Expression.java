package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.circuitlu.circuit.device.Formula;
import org.circuitlu.circuit.device.Formula.Term;
import org.circuitlu.circuit.device.Port;
import org.jspecify.annotations.Nullable;

/** Reads the arithmetic of {@code .param}, of braces and of behavioural sources, with ngspice's precedence. */
final class Expression {
    /** What the formula of an element can depend on, and a parameter cannot. */
    interface Signals {
        int node(String name);

        int branch(String element);

        /** A new unknown that is the derivative of a formula by time. */
        int derivative(Formula of);
    }

    /** A {@code .func}. */
    record Definition(List<String> parameters, String body) {}

    /** What all parts of one expression share, the bodies of the functions that it calls among them. */
    record Context(
            Card card,
            Scope scope,
            ToDoubleFunction<String> parameters,
            Formula.Builder formula,
            @Nullable Signals signals) {}

    /** Binary operators, loosest first. Where one starts with another, the longer comes first. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||", "|"),
            List.of("&&", "&"),
            List.of("==", "!=", "<>", "<=", ">=", "<", ">"),
            List.of("+", "-"),
            List.of("*", "/", "%", "\\"),
            List.of("**", "^"));

    private static final int SUM_LEVEL = 3;

    private final String text;
    private final Context context;
    private final Functions functions;
    private final Map<String, Term> arguments = new HashMap<>();
    private int at;

    Expression(String text, Context context) {
        this.text = text;
        this.context = context;
        functions = new Functions(context);
    }

    static double evaluate(String text, Card card, Scope scope, ToDoubleFunction<String> parameters) {
        Expression expression = new Expression(text, new Context(card, scope, parameters, new Formula.Builder(), null));
        return expression.finite(expression.whole()).value();
    }

    static boolean isNameStart(char c) {
        return Character.isLetter(c) || c == '_';
    }

    static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }

    /** Reads as far as the text is one expression; {@link #rest} is what follows. */
    Term leading() {
        return finite(choice());
    }

    String rest() {
        return text.substring(at);
    }

    private Term whole() {
        Term value = choice();
        if (skipBlanks() < text.length()) {
            throw unexpected("an operator");
        }
        return value;
    }

    private Term finite(Term term) {
        if (!Double.isFinite(term.value())) {
            throw context.card.refuse("The expression " + Card.quote(text) + " has no finite value.");
        }
        return term;
    }

    private Term choice() {
        return context.scope.budget.nested(context.card, () -> {
            Term value = binary(0);
            if (!take("?")) {
                return value;
            }
            Term ifTrue = choice();
            expect(":");
            return context.formula.choose(value, ifTrue, choice());
        });
    }

    private Term binary(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        // A sign that opens a sum applies to the whole term, so -2^2 is -4.
        Term value = level == SUM_LEVEL && take("-") ? functions.negated(binary(level + 1)) : binary(level + 1);
        for (String operator = takeOperator(level); !operator.isEmpty(); operator = takeOperator(level)) {
            value = functions.operate(operator, value, binary(level + 1));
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

    private Term operand() {
        for (String sign : List.of("-", "+", "!")) {
            if (take(sign)) {
                // After an operator a sign binds tightest in a parameter, but looser than a power in a source.
                Term value = context.scope.budget.nested(
                        context.card, () -> binary(LEVELS.size() - (context.signals == null ? 0 : 1)));
                return sign.equals("!") ? functions.not(value) : sign.equals("-") ? functions.negated(value) : value;
            }
        }
        for (String brackets : List.of("()", "{}", "''")) {
            if (take(brackets.substring(0, 1))) {
                Term value = choice();
                expect(brackets.substring(1));
                return value;
            }
        }
        int start = skipBlanks();
        if (Numbers.startsNumber(text, start)) {
            at = Numbers.end(text, start);
            return Term.of(Numbers.value(text.substring(start, at), false));
        }
        if (start == text.length() || !isNameStart(text.charAt(start))) {
            throw unexpected("a number or a name");
        }
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        String name = text.substring(start, at);
        return take("(") ? call(name) : named(name);
    }

    private Term named(String name) {
        Term argument = arguments.get(name);
        if (argument != null) {
            return argument;
        }
        return context.signals != null && name.equals("time")
                ? context.formula.time()
                : Term.of(context.parameters.applyAsDouble(name));
    }

    private Term call(String name) {
        Definition definition = context.scope.function(name);
        Signals signals = context.signals;
        if (definition == null && signals != null && (name.equals("v") || name.equals("i"))) {
            return context.formula.input(name.equals("v") ? voltage(signals) : current(signals));
        }
        List<Term> values = new ArrayList<>();
        if (!take(")")) {
            do {
                values.add(choice());
            } while (take(","));
            expect(")");
        }
        if (definition == null || definition.parameters.size() != values.size()) {
            return functions.call(name, values);
        }
        context.scope.budget.spend(context.card, (signals == null ? 1L : Budget.FORMULA) * definition.body.length());
        Expression body = new Expression(definition.body, context);
        for (int k = 0; k < values.size(); k++) {
            body.arguments.put(definition.parameters.get(k), values.get(k));
        }
        return body.whole();
    }

    private Port voltage(Signals signals) {
        Port port = new Port(signals.node(rawName()), take(",") ? signals.node(rawName()) : 0);
        expect(")");
        return port;
    }

    private Port current(Signals signals) {
        Port port = Port.of(signals.branch(rawName()));
        expect(")");
        return port;
    }

    /** The name of a node or an element may hold any sign, as in v(+5v) and v(/net-1). */
    private String rawName() {
        int start = skipBlanks();
        while (at < text.length() && !Card.isSeparator(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw unexpected("a name");
        }
        return text.substring(start, at);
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
        return context.card.refuse("The expression " + Card.quote(text) + " needs " + wanted + " " + place + ".");
    }
}
