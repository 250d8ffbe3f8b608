package org.circuitlu.circuit.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.circuitlu.circuit.device.Behavioural;
import org.circuitlu.circuit.device.Elements;
import org.circuitlu.circuit.device.Formula;
import org.circuitlu.circuit.device.Formula.Term;
import org.circuitlu.circuit.device.Operation;
import org.circuitlu.circuit.device.Port;
import org.circuitlu.circuit.device.Switch;

/** Reads what a voltage or a current controls: E, F, G, H, B, S and W cards. */
final class ControlledReader {
    private static final Set<String> FORMULAS = Card.names("value vol cur table");
    private static final Set<String> FILTERS = Card.names("laplace freq chebyshev");

    /** ngspice rounds each corner of a TABLE over this share of the lines that meet there. */
    private static final double TABLE_ROUNDING = 0.1;

    private final Parts parts;

    ControlledReader(Parts parts) {
        this.parts = parts;
    }

    /** E, F, G or H. */
    void read(char letter, CardCursor words) {
        Port port = parts.takePort(words);
        boolean voltage = letter == 'e' || letter == 'h';
        String form = words.peek(0);
        boolean introduces = words.peek(1).equals("=") || words.peek(1).startsWith("{");
        if (introduces && FORMULAS.contains(form)) {
            Draft draft = new Draft(words);
            Term value = draft.readFormula();
            if (form.equals("table")) {
                draft.rest.take("=");
                value = draft.functions.table(value, draft.rest.values(), false, TABLE_ROUNDING);
                words.scope.findings.note(words.card, "The corners of a TABLE are rounded, as in ngspice.");
            }
            draft.add(voltage, port, value);
        } else if (form.equals("poly") && Numbers.startsNumber(words.peek(1), 0)) {
            readPolynomial(letter, words, port);
        } else {
            boolean filters = introduces && FILTERS.contains(form);
            Port control = filters ? Port.of(0) : takeControl(letter, words);
            if (filters || FILTERS.contains(words.peek(0))) {
                words.scope.findings.standIn(
                        words.card.refuse(
                                "The form " + Card.quote(words.peek(0)) + " of a controlled source is not supported."),
                        Unknowns.elementName(words.scope, words.card.name()),
                        "a plain gain stands in for the filter.");
                addLinear(voltage, words, port, filters ? new Draft(words).firstInput() : control, 1);
            } else if (words.take("table")) {
                Draft draft = new Draft(words);
                draft.add(voltage, port, draft.functions.table(draft.formula.input(control), words.values(), false, 0));
            } else {
                double gain = words.value("a gain");
                double own = !voltage && words.take("m") ? words.value("a value for m") : Double.NaN;
                words.end();
                addLinear(
                        voltage,
                        words,
                        port,
                        control,
                        voltage ? gain : gain * Parts.copies(words.card, words.scope, own));
            }
        }
    }

    void readBehavioural(CardCursor words) {
        Port port = parts.takePort(words);
        String kind = words.peek(0);
        if (!words.peek(1).equals("=") || !(kind.equals("v") || kind.equals("i"))) {
            throw words.card.refuse(
                    Card.quote(words.card.name()) + " needs two nodes, and then v= or i= with a formula.");
        }
        Draft draft = new Draft(words);
        draft.add(kind.equals("v"), port, draft.readFormula());
    }

    /** A resistor or a capacitor whose value is a formula of voltages, currents or time. */
    void readVariable(char letter, CardCursor words, Port port) {
        Draft draft = new Draft(words);
        Term value = new Expression(words.next("a value"), draft.context).leading();
        if (letter == 'r') {
            draft.add(false, port, draft.formula.apply(Operation.DIVIDE, draft.formula.input(port), value));
        } else {
            Formula.Builder voltage = new Formula.Builder();
            Term slope = draft.formula.input(Port.of(draft.derivative(voltage.build(voltage.input(port)))));
            draft.add(false, port, draft.formula.apply(Operation.MULTIPLY, value, slope));
        }
    }

    void readSwitch(char letter, CardCursor words) {
        Port port = parts.takePort(words);
        Port control = takeControl(letter == 's' ? 'e' : 'h', words);
        Switch.Model model =
                parts.models.get(words.next("the name of a model"), words, parts.commands.celsius, Switch.Model.class);
        boolean on = !words.take("off") && words.take("on");
        words.end();
        double copies = words.scope.copies;
        parts.elements.add(new Switch(
                port,
                control,
                new Switch.Model(
                        copies * model.onConductance(),
                        copies * model.offConductance(),
                        model.onAt(),
                        model.offAt(),
                        model.smooth()),
                on));
    }

    private Port takeControl(char letter, CardCursor words) {
        return letter == 'e' || letter == 'g'
                ? parts.takePort(words)
                : Port.of(parts.unknowns.sensedBranch(
                        words.next("the name of the voltage source whose current it senses"), words));
    }

    private void addLinear(boolean voltage, CardCursor words, Port port, Port control, double gain) {
        parts.elements.add(
                voltage
                        ? new Elements.ControlledVoltage(port, parts.unknowns.ownBranch(words), control, gain)
                        : new Elements.ControlledCurrent(port, control, Parts.finite(words, gain)));
    }

    private void readPolynomial(char letter, CardCursor words, Port port) {
        words.take("poly");
        double dimensions = words.value("a number of inputs");
        if (dimensions < 1 || dimensions != Math.rint(dimensions)) {
            throw words.card.refuse("POLY needs a whole number of inputs, as in poly(2).");
        }
        Draft draft = new Draft(words);
        List<Term> inputs = new ArrayList<>();
        while (inputs.size() < dimensions) {
            inputs.add(draft.formula.input(takeControl(letter, words)));
        }
        double[] coefficients = words.values();
        if (coefficients.length == 0) {
            throw words.card.refuse("POLY needs coefficients after its inputs.");
        }
        if (coefficients.length == 1) {
            words.scope.findings.note(
                    words.card, "The only coefficient of a POLY is a constant, as in ngspice, and not a gain.");
        }
        draft.add(letter == 'e' || letter == 'h', port, draft.functions.polynomial(inputs, coefficients));
    }

    /** The formula of one element, while it is read. */
    private final class Draft implements Expression.Signals {
        final Formula.Builder formula = new Formula.Builder();
        final Expression.Context context;
        final Functions functions;
        private final CardCursor words;
        private Port first = Port.of(0);

        /** What follows the formula on the card. */
        CardCursor rest;

        Draft(CardCursor words) {
            this.words = words;
            rest = words;
            words.scope.budget.spend(
                    words.card, (long) Budget.FORMULA * words.card.text().length());
            context = new Expression.Context(
                    words.card, words.scope, name -> words.scope.parameter(name, words.card), formula, this);
            functions = new Functions(context);
        }

        /** Reads from the first equals sign or brace on; the card's words are of no use there. */
        Term readFormula() {
            Card card = words.card;
            int start = 0;
            while ("={'".indexOf(card.text().charAt(start)) < 0) {
                start++;
            }
            Expression expression =
                    new Expression(card.text().substring(start + (card.text().charAt(start) == '=' ? 1 : 0)), context);
            Term value = expression.leading();
            rest = new CardCursor(
                    new Card(card.file(), card.line(), card.name() + " " + expression.rest()), words.scope);
            return value;
        }

        Port firstInput() {
            readFormula();
            return first;
        }

        void add(boolean voltage, Port port, Term value) {
            NamedValues settings = new NamedValues(rest);
            Temperature temperature = Temperature.ofCelsius(parts.celsius(settings), parts.commands.nominalCelsius);
            double drift = temperature.drift(settings, "tc1", "tc2");
            double factor =
                    (words.card.text().charAt(0) == 'r' ? 1 / drift : drift) * (voltage ? 1 : Parts.copies(settings));
            settings.finish(name -> name.startsWith("tripd"));
            parts.elements.add(new Behavioural(
                    voltage ? Behavioural.Kind.VOLTAGE : Behavioural.Kind.CURRENT,
                    port,
                    voltage ? parts.unknowns.ownBranch(words) : 0,
                    formula.build(formula.apply(Operation.MULTIPLY, value, Term.of(factor)))));
        }

        @Override
        public int node(String name) {
            int node = parts.unknowns.sensedNode(name, words);
            first = first.plus() == 0 ? Port.of(node) : first;
            return node;
        }

        @Override
        public int branch(String element) {
            return parts.unknowns.sensedBranch(element, words);
        }

        @Override
        public int derivative(Formula of) {
            words.scope.budget.spend(words.card, words.card.text().length());
            int unknown = parts.unknowns.state(words, "ddt" + parts.unknowns.list.size());
            parts.elements.add(new Behavioural(Behavioural.Kind.DIFFERENTIATED, Port.of(0), unknown, of));
            return unknown;
        }
    }
}
