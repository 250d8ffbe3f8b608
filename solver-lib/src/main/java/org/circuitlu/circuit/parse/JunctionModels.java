package org.circuitlu.circuit.parse;

import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Bjt;
import org.circuitlu.circuit.device.Depletion;
import org.circuitlu.circuit.device.Diode;
import org.circuitlu.circuit.device.Jfet;
import org.circuitlu.circuit.device.Junction;

/** The parameters of diodes, BJTs and JFETs, with ngspice's defaults, at a device's temperature. */
final class JunctionModels {
    static final Map<String, String> DIODE_ALIASES =
            Card.pairs("js is cj0 cjo cj cjo pb vj mj m ik ikf ib ibv tref tnom trs1 trs");

    static final Map<String, String> BJT_ALIASES = Card.pairs("""
            va vaf vb var ik ikf pe vje me mje pc vjc mc mjc ccs cjs csub cjs ps vjs ms mjs nk nkf tref tnom c2 ise
            c4 isc trb trb1 trc trc1 tre tre1""");

    static final Map<String, String> JFET_ALIASES = Card.pairs("vt0 vto");

    /** A diode's sidewall has no size here. The others are PSpice's refinements, which ngspice skips as well. */
    static final Set<String> DIODE_SKIPPED = Card.names("jsw isw cjp cjsw php mjsw fcs ns ibvl nbvl tbv1 tbv2 tikf");

    /** Without RCO there is no quasi-saturation for these to shape. */
    static final Set<String> BJT_SKIPPED = Card.names("vo gamma qco quasimod vg cn d");

    static final Set<String> JFET_SKIPPED = Card.names("alpha vk isr nr n m");

    /** ngspice's floor under a saturation current. */
    private static final double LEAST_SATURATION = 1e-28;

    /** ngspice reads a larger ISE or ISC as a multiple of IS, as SPICE 2 did. */
    private static final double GREATEST_LEAKAGE = 1e-4;

    private static final double LEAST_POTENTIAL = 0.01;
    private static final double SILICON_GAP = 1.11;

    private JunctionModels() {}

    static double knee(NamedValues model) {
        return model.capped("fc", 0.5, 0.95);
    }

    static Diode.Model diode(NamedValues model, Temperature temperature) {
        double emission = model.positive("n", 1);
        double recombinationEmission = model.positive("nr", 1);
        double growth = temperature.saturationGrowth(model.number("eg", SILICON_GAP), model.number("xti", 3));
        double saturation = Math.max(LEAST_SATURATION, model.nonNegative("is", 1e-14));
        double volts = temperature.thermalVoltage();
        return new Diode.Model(
                volts,
                new Junction.Law(saturation * Math.exp(growth / emission), emission * volts),
                new Junction.Law(
                        model.nonNegative("isr", 0) * Math.exp(growth / recombinationEmission),
                        recombinationEmission * volts),
                model.inverse("ikf"),
                model.nonNegative("tt", 0) * temperature.drift(model, "ttt1", "ttt2"),
                model.nonNegative("rs", 0) * temperature.drift(model, "trs", "trs2"),
                new Diode.Breakdown(
                        model.positive("bv", Double.POSITIVE_INFINITY) - model.number("tcv", 0) * temperature.rise(),
                        model.nonNegative("ibv", 1e-3),
                        model.positive("nbv", emission) * volts,
                        model.inverse("ikr")),
                temperature.depletion(
                        model.nonNegative("cjo", 0),
                        Math.max(LEAST_POTENTIAL, model.capped("vj", 1, 2)),
                        model.capped("m", 0.5, 0.9) * temperature.drift(model, "tm1", "tm2"),
                        knee(model)));
    }

    static Bjt.Model bjt(NamedValues model, Temperature temperature, boolean pnp) {
        double growth = temperature.saturationGrowth(model.number("eg", SILICON_GAP), model.number("xti", 3));
        double gain = Math.pow(temperature.ratio(), model.number("xtb", 0));
        Shared shared = new Shared(model.positive("is", 1e-16), growth, gain, model.capped("fc", 0.5, 0.9999));
        Bjt.Side forward = side(model, temperature, shared, "f", "e");
        double base = model.nonNegative("rb", 0);
        double innerShare = model.capped("xcjc", 1, 1);
        return new Bjt.Model(
                pnp,
                forward,
                side(model, temperature, shared, "r", "c"),
                model.capped("nkf", 0.5, 1),
                new Bjt.TransitBias(
                        model.nonNegative("xtf", 0), model.inverse("vtf") / 1.44, model.nonNegative("itf", 0)),
                Math.toRadians(model.nonNegative("ptf", 0)) * forward.transitTime(),
                new Junction.Law(
                        model.nonNegative("iss", 0) * Math.exp(growth),
                        model.positive("ns", 1) * temperature.thermalVoltage()),
                temperature.depletion(
                        model.nonNegative("cjs", 0), model.positive("vjs", 0.75), model.nonNegative("mjs", 0), 0),
                model.nonNegative("rc", 0) * temperature.drift(model, "trc1", "trc2"),
                new Bjt.BaseResistance(
                        base * temperature.drift(model, "trb1", "trb2"),
                        model.nonNegative("rbm", base) * temperature.drift(model, "trm1", "trm2"),
                        model.nonNegative("irb", 0),
                        base == 0 ? 1 : innerShare),
                model.nonNegative("re", 0) * temperature.drift(model, "tre1", "tre2"));
    }

    static Jfet.Model jfet(NamedValues model, Temperature temperature, boolean pChannel) {
        model.only("b", 1);
        double potential = model.positive("pb", 1);
        double knee = knee(model);
        double growth = temperature.saturationGrowth(model.number("eg", SILICON_GAP), model.number("xti", 0));
        return new Jfet.Model(
                pChannel,
                model.number("vto", -2) + temperature.rise() * model.number("vtotc", -model.number("tcv", 0)),
                model.nonNegative("beta", 1e-4)
                        * Math.pow(1.01, model.number("betatce", 0) * temperature.rise())
                        * Math.pow(temperature.ratio(), model.number("bex", 0)),
                model.number("lambda", 0),
                new Junction.Law(model.nonNegative("is", 1e-14) * Math.exp(growth), temperature.thermalVoltage()),
                temperature.depletion(model.nonNegative("cgs", 0), potential, 0.5, knee),
                temperature.depletion(model.nonNegative("cgd", 0), potential, 0.5, knee),
                model.nonNegative("rd", 0),
                model.nonNegative("rs", 0));
    }

    /** What a BJT's two directions have in common: IS, its growth and that of the gain with temperature, and FC. */
    private record Shared(double saturation, double growth, double gain, double knee) {}

    /** The two directions spell their parameters alike, but for a letter of the direction or of the junction. */
    private static Bjt.Side side(
            NamedValues model, Temperature temperature, Shared shared, String direction, String junction) {
        boolean forward = direction.equals("f");
        double volts = temperature.thermalVoltage();
        double leakage = model.nonNegative("is" + junction, 0);
        double leakageEmission = model.positive("n" + junction, forward ? 1.5 : 2);
        Depletion depletion = temperature.depletion(
                model.nonNegative("cj" + junction, 0),
                model.positive("vj" + junction, 0.75),
                model.nonNegative("mj" + junction, 0.33),
                shared.knee);
        return new Bjt.Side(
                new Junction.Law(
                        shared.saturation * Math.exp(shared.growth), model.positive("n" + direction, 1) * volts),
                model.positive("b" + direction, forward ? 100 : 1) * shared.gain,
                model.inverse("va" + direction),
                model.inverse("ik" + direction),
                new Junction.Law(
                        leakage
                                * (leakage > GREATEST_LEAKAGE ? shared.saturation : 1)
                                * Math.exp(shared.growth / leakageEmission)
                                / shared.gain,
                        leakageEmission * volts),
                model.nonNegative("t" + direction, 0),
                depletion);
    }
}
