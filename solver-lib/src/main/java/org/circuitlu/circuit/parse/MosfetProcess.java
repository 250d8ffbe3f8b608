package org.circuitlu.circuit.parse;

import java.util.Map;
import org.circuitlu.circuit.device.Depletion;
import org.circuitlu.circuit.device.Mosfet;
import org.circuitlu.circuit.device.Physics;

/**
 * A level 1 {@code .model}: the channel, and what an instance's geometry turns into junctions and resistances.
 *
 * @param bottom the depletion layer under one square metre of drain or source
 * @param sidewall the depletion layer along one metre of their edge
 */
record MosfetProcess(
        Mosfet.Model channel,
        double lateralDiffusion,
        double saturation,
        double saturationDensity,
        double sheetResistance,
        Depletion bottom,
        Depletion sidewall,
        End drain,
        End source) {
    /** RD and CBD, or RS and CBS; NaN where the geometry decides. */
    record End(double resistance, double capacitance) {}

    static final Map<String, String> ALIASES = Map.of("vt0", "vto", "u0", "uo");

    private static final double VACUUM_PERMITTIVITY = 8.8541878e-12;
    private static final double OXIDE_PERMITTIVITY = 3.9 * VACUUM_PERMITTIVITY;
    private static final double SILICON_PERMITTIVITY = 11.7 * VACUUM_PERMITTIVITY;

    /** Silicon's intrinsic carriers per cubic centimetre, and its band gap in volts by Varshni's formula. */
    private static final double INTRINSIC_DENSITY = 1.45e10;

    private static final double BAND_GAP =
            1.16 - 7.02e-4 * Physics.KELVINS * Physics.KELVINS / (Physics.KELVINS + 1108);

    /** The work function of an aluminium gate, less that of silicon at mid-gap. */
    private static final double ALUMINIUM_OFFSET = -0.05 - BAND_GAP / 2;

    static MosfetProcess read(Settings settings, boolean pmos, Card card) {
        double potential = settings.positive("pb", 0.8);
        double knee = Models.knee(settings);
        return new MosfetProcess(
                readChannel(settings, pmos, card),
                settings.number("ld", 0),
                settings.nonNegative("is", 1e-14),
                settings.nonNegative("js", 0),
                settings.nonNegative("rsh", 0),
                new Depletion(settings.nonNegative("cj", 0), potential, Models.grading(settings, "mj", 0.5), knee),
                new Depletion(settings.nonNegative("cjsw", 0), potential, Models.grading(settings, "mjsw", 0.5), knee),
                new End(settings.nonNegative("rd", Double.NaN), settings.nonNegative("cbd", Double.NaN)),
                new End(settings.nonNegative("rs", Double.NaN), settings.nonNegative("cbs", Double.NaN)));
    }

    /** Electrical parameters that the card lacks follow from the oxide and the doping, where it gives those. */
    private static Mosfet.Model readChannel(Settings settings, boolean pmos, Card card) {
        double sign = pmos ? -1 : 1;
        double oxide = OXIDE_PERMITTIVITY * settings.inverse("tox");
        double mobility = settings.nonNegative("uo", 600) * 1e-4;
        double doping = settings.nonNegative("nsub", Double.NaN);
        double gateType = settings.number("tpg", 1);
        double surfaceCharge = settings.number("nss", 0) * 1e4 * Physics.CHARGE;
        boolean derived = oxide > 0 && !Double.isNaN(doping);
        if (derived && doping <= INTRINSIC_DENSITY) {
            throw card.refuse("The doping nsub must be above silicon's intrinsic 1.45e10 per cubic centimetre.");
        }
        double phi = settings.positive(
                "phi",
                derived ? Math.max(0.1, 2 * Physics.THERMAL_VOLTAGE * Math.log(doping / INTRINSIC_DENSITY)) : 0.6);
        double gamma = settings.number(
                "gamma", derived ? Math.sqrt(2 * SILICON_PERMITTIVITY * Physics.CHARGE * doping * 1e6) / oxide : 0);
        double threshold = 0;
        if (derived) {
            double gateOffset = gateType == 0 ? ALUMINIUM_OFFSET : -sign * gateType * BAND_GAP / 2;
            double flatBand = gateOffset - sign * phi / 2 - surfaceCharge / oxide;
            threshold = flatBand + sign * (phi + gamma * Math.sqrt(phi));
        }
        return new Mosfet.Model(
                pmos,
                sign * settings.number("vto", threshold),
                settings.nonNegative("kp", oxide > 0 ? mobility * oxide : 2e-5),
                gamma,
                phi,
                settings.number("lambda", 0),
                oxide,
                settings.nonNegative("cgso", 0),
                settings.nonNegative("cgdo", 0),
                settings.nonNegative("cgbo", 0));
    }

    /** The junction at one end; {@code byArea} says whether JS applies, which needs the areas of both ends. */
    Mosfet.Diffusion diffusion(End end, double area, double perimeter, boolean byArea, double copies) {
        Depletion floor = Double.isNaN(end.capacitance)
                ? bottom.times(area)
                : new Depletion(end.capacitance, bottom.potential(), bottom.grading(), bottom.knee());
        return new Mosfet.Diffusion(
                copies * (byArea && saturationDensity > 0 ? saturationDensity * area : saturation),
                floor.times(copies),
                sidewall.times(perimeter * copies));
    }

    double resistance(End end, double squares) {
        return Double.isNaN(end.resistance) ? sheetResistance * squares : end.resistance;
    }
}
