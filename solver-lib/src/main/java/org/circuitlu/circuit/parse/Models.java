package org.circuitlu.circuit.parse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.circuitlu.circuit.device.Switch;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@code .model} cards, and makes a stand-in for one that is missing or not supported. A model that no
 * element uses is never looked at.
 */
final class Models {
    /** A model, and if it is a stand-in, the obstacle and the end of a sentence that says what it is. */
    record Evaluated(Object model, @Nullable Refusal obstacle, String standIn) {}

    /** For each element's letter, the types of model that are supported; the first also stands in for others. */
    private static final Map<Character, List<String>> TYPES = Map.of(
            'd', List.of("d"),
            'q', List.of("npn", "pnp"),
            'm', List.of("nmos", "pmos"),
            'j', List.of("njf", "pjf"),
            's', List.of("sw", "vswitch"),
            'w', List.of("csw", "iswitch"),
            'r', List.of("r", "res"),
            'c', List.of("c", "cap"),
            'l', List.of("l", "ind"));

    private static final Map<String, String> FAMILIES = Map.of(
            "d", "a plain diode",
            "npn", "a Gummel-Poon transistor",
            "nmos", "a level 1 MOSFET",
            "njf", "a level 1 JFET");

    /** Noise, ratings and catalogue data. */
    private static final Pattern HARMLESS =
            Pattern.compile("kf|af|ef|nlev|gdsnoi|mfg|type|iave|ipk|vpk|diss|vceo|icrating|.*_max");

    private final Commands commands;
    private boolean lacking;
    private boolean gaveStandIn;

    Models(Commands commands) {
        this.commands = commands;
    }

    /** Whether an element has asked for a model that no card defines. */
    boolean anyLacking() {
        return lacking;
    }

    /** Whether the model that was asked for last is a stand-in. */
    boolean gaveStandIn() {
        return gaveStandIn;
    }

    /** The model of this name for the element on a card, at the element's temperature. */
    <T> T get(String name, CardCursor element, double celsius, Class<T> kind) {
        Scope scope = element.scope;
        char first = element.card.text().charAt(0);
        char letter = first == 'z' ? 'j' : first;
        Scope owner = scope.ownerOfModel(name);
        Card card = owner == null ? null : owner.definition.model(name);
        Evaluated evaluated;
        if (owner == null || card == null) {
            lacking = true;
            String type = TYPES.getOrDefault(letter, List.of("r")).get(0);
            evaluated = new Evaluated(
                    plain(type, "", element, celsius),
                    element.card.refuse("There is no .model named " + Card.quote(name) + "."),
                    family(type) + " with default parameters stands in for the missing model " + Card.quote(name)
                            + ".");
        } else {
            evaluated = owner.models.computeIfAbsent(
                    letter + name + " " + celsius,
                    key -> evaluate(new CardCursor(card, owner), name, letter, celsius, element.card));
        }
        gaveStandIn = evaluated.obstacle != null;
        if (evaluated.obstacle != null) {
            scope.findings.standIn(
                    evaluated.obstacle, Unknowns.elementName(scope, element.card.name()), evaluated.standIn);
        }
        return kind.cast(evaluated.model);
    }

    private Evaluated evaluate(CardCursor words, String name, char letter, double celsius, Card element) {
        Card card = words.card;
        words.scope.budget.spend(card, card.text().length());
        boolean binned = !words.next("a name").equals(name);
        String type = words.next("a type");
        List<String> types = TYPES.getOrDefault(letter, List.of("r"));
        if (!types.contains(type) && TYPES.values().stream().anyMatch(others -> others.contains(type))) {
            throw element.refuse(Card.quote(element.name()) + " needs a model of type "
                    + String.join(" or ", types).toUpperCase(Locale.ROOT) + ", which " + Card.quote(name) + " is not.");
        }
        if (!types.contains(type)) {
            boolean reversed = type.startsWith("p")
                    || type.equals("lpnp")
                    || type.equals("vdmosp")
                    || card.words().contains("pchan");
            String like = types.get(reversed ? types.size() - 1 : 0);
            return new Evaluated(
                    plain(
                            like,
                            type.startsWith("vdmos") ? " vto=" + (reversed ? -2 : 2) + " kp=1 lambda=0.01" : "",
                            words,
                            celsius),
                    card.refuse("The model " + Card.quote(name) + " has the type " + Card.quote(type)
                            + ", which is not supported."),
                    family(types.get(0)) + " stands in for the model " + Card.quote(name) + " of type "
                            + Card.quote(type) + ".");
        }
        NamedValues values = new NamedValues(words, name, aliases(type), true);
        double level = values.number("level", 1);
        if (level > 1 || binned) {
            String what = level > 1 ? "level " + NamedValues.show(level) : "binned by size";
            return new Evaluated(
                    letter == 'm'
                            ? MosfetProcess.standIn(values, level, temperature(values, celsius), type.equals("pmos"))
                            : plain(type, "", words, celsius),
                    card.refuse("The model " + Card.quote(name) + " is " + what
                            + ", which is not supported: only plain models of level 1 are."),
                    family(types.get(0)) + " stands in for the model " + Card.quote(name) + ", which is " + what + ".");
        }
        Temperature temperature = temperature(values, celsius);
        Object model = read(type, values, temperature);
        Set<String> skipped = switch (letter) {
            case 'd' -> JunctionModels.DIODE_SKIPPED;
            case 'q' -> JunctionModels.BJT_SKIPPED;
            case 'j' -> JunctionModels.JFET_SKIPPED;
            case 'm' -> MosfetProcess.HIGHER_LEVELS;
            default -> Set.of();
        };
        values.skip(skipped::contains, "Ignored, as in ngspice: ");
        values.skip(
                key -> HARMLESS.matcher(key).matches() || (temperature.rise() == 0 && isTemperatureCoefficient(key)),
                NamedValues.NO_EFFECT);
        return values.isEmpty()
                ? new Evaluated(model, null, "")
                : new Evaluated(
                        model,
                        values.unsupported(),
                        "the model " + Card.quote(name) + " goes without " + values.names() + ".");
    }

    private static boolean isTemperatureCoefficient(String name) {
        return name.matches("t[a-z]+[12]|tlevc?|tvj.|tpb|tphp|ct[aceps]|tce|gap[12]");
    }

    private Temperature temperature(NamedValues model, double celsius) {
        double nominal = model.number("tnom", model.number("t_measured", commands.nominalCelsius));
        return Temperature.ofCelsius(celsius, Temperature.checked(nominal, model.card));
    }

    private Object plain(String type, String parameters, CardCursor at, double celsius) {
        Card card = new Card(at.card.file(), at.card.line(), ".model" + parameters);
        NamedValues values = new NamedValues(new CardCursor(card, at.scope));
        return read(type, values, temperature(values, celsius));
    }

    private static String family(String type) {
        return FAMILIES.getOrDefault(type, "a plain one");
    }

    private static Map<String, String> aliases(String type) {
        return switch (type) {
            case "d" -> JunctionModels.DIODE_ALIASES;
            case "npn", "pnp" -> JunctionModels.BJT_ALIASES;
            case "njf", "pjf" -> JunctionModels.JFET_ALIASES;
            case "nmos", "pmos" -> MosfetProcess.ALIASES;
            default -> Map.of();
        };
    }

    private static Object read(String type, NamedValues values, Temperature temperature) {
        return switch (type) {
            case "d" -> JunctionModels.diode(values, temperature);
            case "npn", "pnp" -> JunctionModels.bjt(values, temperature, type.equals("pnp"));
            case "njf", "pjf" -> JunctionModels.jfet(values, temperature, type.equals("pjf"));
            case "nmos", "pmos" -> MosfetProcess.read(values, temperature, type.equals("pmos"));
            case "sw", "vswitch" -> switchModel(values, "v", type.equals("vswitch"));
            case "csw", "iswitch" -> switchModel(values, "i", type.equals("iswitch"));
            default -> PassiveReader.Model.read(type, values, temperature);
        };
    }

    /** ngspice's has a threshold and a hysteresis; PSpice's, and LTspice's with a negative hysteresis, is smooth. */
    private static Switch.Model switchModel(NamedValues values, String unit, boolean pspice) {
        double on = 1 / values.positive("ron", 1);
        double off = 1 / values.positive("roff", pspice ? 1e6 : 1e12);
        if (values.has(unit + "on") || values.has(unit + "off") || (pspice && !values.has(unit + "t"))) {
            double onAt = values.number(unit + "on", unit.equals("v") ? 1 : 1e-3);
            double offAt = values.number(unit + "off", 0);
            return new Switch.Model(on, off, onAt, offAt, onAt != offAt);
        }
        double threshold = values.number(unit + "t", 0);
        double hysteresis = values.number(unit + "h", 0);
        if (hysteresis < 0) {
            values.scope.findings.note(values.card, "A negative hysteresis makes a switch smooth, as in LTspice.");
        }
        return new Switch.Model(
                on, off, threshold + Math.abs(hysteresis), threshold - Math.abs(hysteresis), hysteresis < 0);
    }
}
