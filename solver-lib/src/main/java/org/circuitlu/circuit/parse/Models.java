package org.circuitlu.circuit.parse;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.circuitlu.circuit.device.Bjt;
import org.circuitlu.circuit.device.Depletion;
import org.circuitlu.circuit.device.Diode;

/** Evaluates {@code .model} cards, with ngspice's defaults. A model that no element uses is never looked at. */
final class Models {
    /** Noise, temperature coefficients, which vanish at the nominal temperature, and catalogue data. */
    private static final Set<String> HARMLESS = Set.of(
            "kf",
            "af",
            "eg",
            "xti",
            "xtb",
            "trs",
            "trs1",
            "trs2",
            "tbv1",
            "tbv2",
            "tcv",
            "ttt1",
            "ttt2",
            "tm1",
            "tm2",
            "trb1",
            "trb2",
            "trc1",
            "trc2",
            "tre1",
            "tre2",
            "mfg",
            "type",
            "iave",
            "vpk",
            "vceo",
            "icrating");

    /** ngspice's floor under a saturation current. */
    private static final double LEAST_SATURATION = 1e-28;

    private static final Map<String, String> DIODE_ALIASES = Map.of(
            "js", "is", "cj0", "cjo", "cj", "cjo", "pb", "vj", "mj", "m", "ik", "ikf", "ib", "ibv", "tref", "tnom");

    private static final Map<String, String> BJT_ALIASES = Map.ofEntries(
            Map.entry("va", "vaf"),
            Map.entry("vb", "var"),
            Map.entry("ik", "ikf"),
            Map.entry("pe", "vje"),
            Map.entry("me", "mje"),
            Map.entry("pc", "vjc"),
            Map.entry("mc", "mjc"),
            Map.entry("ccs", "cjs"),
            Map.entry("csub", "cjs"),
            Map.entry("ps", "vjs"),
            Map.entry("ms", "mjs"),
            Map.entry("nk", "nkf"),
            Map.entry("tref", "tnom"));

    private final Notes notes;
    private final Budget budget;

    Models(Notes notes, Budget budget) {
        this.notes = notes;
        this.budget = budget;
    }

    /** Takes a model's name from an element's card; {@code types} says in a message which would fit. */
    <T> T take(Words element, Class<T> kind, String types) {
        String name = element.next("the name of a model");
        Scope owner = element.scope.ownerOfModel(name);
        if (owner == null) {
            throw element.card.refuse("There is no .model named " + Card.quote(name) + ".");
        }
        Object model = owner.models.computeIfAbsent(
                name, key -> evaluate(Objects.requireNonNull(owner.definition.models.get(key)), owner));
        if (!kind.isInstance(model)) {
            throw element.card.refuse(Card.quote(element.card.name()) + " needs a model of type " + types + ", which "
                    + Card.quote(name) + " is not.");
        }
        return kind.cast(model);
    }

    private Object evaluate(Card card, Scope scope) {
        budget.spend(card, card.text().length());
        Words words = new Words(card, scope);
        String name = words.next("a name");
        String type = words.next("a type");
        Map<String, String> aliases = switch (type) {
            case "d" -> DIODE_ALIASES;
            case "npn", "pnp" -> BJT_ALIASES;
            case "nmos", "pmos" -> MosfetProcess.ALIASES;
            default ->
                throw card.refuse("The model type " + Card.quote(type)
                        + " is not supported. The types are D, NPN, PNP, NMOS and PMOS.");
        };
        Settings settings = new Settings(words, name, aliases, true);
        settings.only("level", 1);
        settings.onlyNominalTemperature();
        Object model = switch (type) {
            case "d" -> diode(settings);
            case "npn", "pnp" -> bjt(settings, type.equals("pnp"));
            default -> MosfetProcess.read(settings, type.equals("pmos"), card);
        };
        settings.finish(HARMLESS, notes);
        return model;
    }

    static double knee(Settings settings) {
        return settings.number("fc", 0.5, value -> value >= 0 && value <= 0.95, "from 0 to 0.95");
    }

    static double grading(Settings settings, String name, double otherwise) {
        return settings.number(name, otherwise, value -> value >= 0 && value <= 0.9, "from 0 to 0.9");
    }

    private static Diode.Model diode(Settings settings) {
        double emission = settings.positive("n", 1);
        settings.only("isr", 0);
        settings.only("ikr", 0);
        return new Diode.Model(
                Math.max(LEAST_SATURATION, settings.nonNegative("is", 1e-14)),
                emission,
                settings.inverse("ikf"),
                settings.nonNegative("tt", 0),
                settings.nonNegative("rs", 0),
                settings.positive("bv", Double.POSITIVE_INFINITY),
                settings.nonNegative("ibv", 1e-3),
                settings.positive("nbv", emission),
                new Depletion(
                        settings.nonNegative("cjo", 0),
                        settings.number("vj", 1, value -> value > 0 && value <= 2, "above 0 and at most 2"),
                        grading(settings, "m", 0.5),
                        knee(settings)));
    }

    private static Bjt.Model bjt(Settings settings, boolean pnp) {
        double knee = knee(settings);
        double baseResistance = settings.nonNegative("rb", 0);
        settings.only("rbm", baseResistance);
        settings.only("ptf", 0);
        settings.only("nkf", 0.5);
        // With RBM equal to RB the base resistance is constant, whatever IRB is.
        settings.nonNegative("irb", 0);
        if (baseResistance == 0) {
            settings.nonNegative("xcjc", 1);
        }
        settings.only("xcjc", 1);
        return new Bjt.Model(
                pnp,
                settings.positive("is", 1e-16),
                side(settings, "f", "e", knee),
                side(settings, "r", "c", knee),
                new Bjt.TransitBias(
                        settings.nonNegative("xtf", 0), settings.inverse("vtf") / 1.44, settings.nonNegative("itf", 0)),
                new Depletion(
                        settings.nonNegative("cjs", 0), settings.positive("vjs", 0.75), grading(settings, "mjs", 0), 0),
                settings.nonNegative("rc", 0),
                baseResistance,
                settings.nonNegative("re", 0));
    }

    /** The two directions spell their parameters alike, but for a letter of the direction or of the junction. */
    private static Bjt.Side side(Settings settings, String direction, String junction, double knee) {
        boolean forward = direction.equals("f");
        return new Bjt.Side(
                settings.positive("b" + direction, forward ? 100 : 1),
                settings.positive("n" + direction, 1),
                settings.inverse("va" + direction),
                settings.inverse("ik" + direction),
                // ngspice reads a larger value as a multiple of IS.
                settings.number("is" + junction, 0, value -> value >= 0 && value <= 1e-4, "from 0 to 1e-4"),
                settings.positive("n" + junction, forward ? 1.5 : 2),
                settings.nonNegative("t" + direction, 0),
                new Depletion(
                        settings.nonNegative("cj" + junction, 0),
                        settings.positive("vj" + junction, 0.75),
                        grading(settings, "mj" + junction, 0.33),
                        knee));
    }
}
