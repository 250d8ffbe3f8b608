package org.circuitlu.circuit.parse;

import java.util.Map;
import java.util.Set;
import org.circuitlu.circuit.device.Depletion;
import org.circuitlu.circuit.device.Junction;
import org.circuitlu.circuit.device.Mosfet;

/**
 * A level 1 {@code .model}: the channel, and what an instance's geometry turns into junctions and resistances.
 *
 * @param bottom the depletion layer under one square metre of drain or source
 * @param sidewall the depletion layer along one metre of their edge
 */
record MosfetProcess(
        Mosfet.Model channel,
        double lateralDiffusion,
        double defaultLength,
        double defaultWidth,
        Junction.Law junction,
        double saturationDensity,
        double sheetResistance,
        Depletion bottom,
        Depletion sidewall,
        End drain,
        End source) {
    /** RD and CBD, or RS and CBS; NaN where the geometry decides. */
    record End(double resistance, double capacitance) {}

    static final Map<String, String> ALIASES = Map.of("vt0", "vto", "u0", "uo");

    /** Parameters that only levels 2 and 3 read. */
    static final Set<String> HIGHER_LEVELS = Card.names("theta eta kappa delta vmax xj nfs neff ucrit uexp utra");

    /** A stand-in's channel-length modulation. Without any, a stage has no bound on its gain. */
    private static final double STAND_IN_LAMBDA = 0.05;

    private static final double VACUUM_PERMITTIVITY = 8.8541878e-12;
    private static final double OXIDE_PERMITTIVITY = 3.9 * VACUUM_PERMITTIVITY;
    private static final double SILICON_PERMITTIVITY = 11.7 * VACUUM_PERMITTIVITY;

    /** Silicon's intrinsic carriers per cubic centimetre. */
    private static final double INTRINSIC_DENSITY = 1.45e10;

    /** The work function of an aluminium gate, less silicon's electron affinity. */
    private static final double ALUMINIUM_OFFSET = -0.05;

    static MosfetProcess read(NamedValues settings, Temperature temperature, boolean pmos) {
        double potential = settings.positive("pb", 0.8);
        double knee = JunctionModels.knee(settings);
        double grading = settings.nonNegative("mj", 0.5);
        double warming = temperature.depletion(1, potential, grading, knee).zeroBias();
        Temperature nominal = temperature.nominal();
        double growth = Math.exp(
                nominal.bandGap() / nominal.thermalVoltage() - temperature.bandGap() / temperature.thermalVoltage());
        return new MosfetProcess(
                readChannel(settings, temperature, pmos),
                settings.number("ld", 0),
                settings.positive("l", Double.NaN),
                settings.positive("w", Double.NaN),
                new Junction.Law(settings.nonNegative("is", 1e-14) * growth, temperature.thermalVoltage()),
                settings.nonNegative("js", 0) * growth,
                settings.nonNegative("rsh", 0),
                temperature.depletion(settings.nonNegative("cj", 0), potential, grading, knee),
                temperature.depletion(
                        settings.nonNegative("cjsw", 0), potential, settings.nonNegative("mjsw", 0.5), knee),
                new End(settings.nonNegative("rd", Double.NaN), settings.nonNegative("cbd", Double.NaN) * warming),
                new End(settings.nonNegative("rs", Double.NaN), settings.nonNegative("cbs", Double.NaN) * warming));
    }

    /**
     * Level 1 in place of a higher one. Levels 2 and 3 name their parameters as it does. Of any other only the
     * threshold and the oxide are taken, where they have BSIM's names and sensible values.
     */
    static MosfetProcess standIn(NamedValues given, double level, Temperature temperature, boolean pmos) {
        if (level <= 3) {
            given.only("lambda", 0);
            given.supply("lambda", STAND_IN_LAMBDA);
            return read(given, temperature, pmos);
        }
        double threshold = Math.abs(given.number("vth0", given.number("vto", 0.5)));
        double oxide = given.number("toxe", given.number("tox", 0));
        NamedValues plausible = given.none();
        plausible.supply("vto", (pmos ? -1 : 1) * Math.max(0.2, Math.min(1, threshold)));
        plausible.supply("tox", oxide > 1e-10 && oxide < 1e-6 ? oxide : 1e-8);
        plausible.supply("uo", pmos ? 100 : 250);
        plausible.supply("gamma", 0.3);
        plausible.supply("lambda", STAND_IN_LAMBDA);
        plausible.supply("cj", 5e-4);
        plausible.supply("cgso", 2e-10);
        plausible.supply("cgdo", 2e-10);
        return read(plausible, temperature, pmos);
    }

    /** Electrical parameters that the card lacks follow from the oxide and the doping, where it gives those. */
    private static Mosfet.Model readChannel(NamedValues settings, Temperature temperature, boolean pmos) {
        double sign = pmos ? -1 : 1;
        Temperature nominal = temperature.nominal();
        double oxide = OXIDE_PERMITTIVITY * settings.inverse("tox");
        double mobility = settings.nonNegative("uo", 600) * 1e-4;
        double doping = settings.nonNegative("nsub", Double.NaN);
        double gateType = settings.number("tpg", 1);
        double surfaceCharge = settings.number("nss", 0) * 1e4 * Temperature.CHARGE;
        boolean derived = oxide > 0 && !Double.isNaN(doping);
        if (derived && doping <= INTRINSIC_DENSITY) {
            throw settings.card.refuse(
                    "The doping nsub must be above silicon's intrinsic 1.45e10 per cubic centimetre.");
        }
        double phi = settings.positive(
                "phi",
                derived ? Math.max(0.1, 2 * nominal.thermalVoltage() * Math.log(doping / INTRINSIC_DENSITY)) : 0.6);
        double gamma = settings.number(
                "gamma", derived ? Math.sqrt(2 * SILICON_PERMITTIVITY * Temperature.CHARGE * doping * 1e6) / oxide : 0);
        double threshold = 0;
        if (derived) {
            double halfGap = nominal.bandGap() / 2;
            double gateOffset = gateType == 0 ? ALUMINIUM_OFFSET - halfGap : -sign * gateType * halfGap;
            double flatBand = gateOffset - sign * phi / 2 - surfaceCharge / oxide;
            threshold = flatBand + sign * (phi + gamma * Math.sqrt(phi));
        }
        double warmPhi = temperature.rise() == 0 ? phi : temperature.potential(phi);
        if (warmPhi <= 0) {
            throw settings.card.refuse("At this temperature the model's surface potential phi is no longer above 0.");
        }
        double shift = sign * (nominal.bandGap() - temperature.bandGap()) / 2
                + (warmPhi - phi) / 2
                + gamma * (Math.sqrt(warmPhi) - Math.sqrt(phi));
        return new Mosfet.Model(
                pmos,
                sign * settings.number("vto", threshold) + shift,
                settings.nonNegative("kp", oxide > 0 ? mobility * oxide : 2e-5) / Math.pow(temperature.ratio(), 1.5),
                gamma,
                warmPhi,
                settings.number("lambda", 0),
                oxide,
                settings.nonNegative("cgso", 0),
                settings.nonNegative("cgdo", 0),
                settings.nonNegative("cgbo", 0));
    }

    /** The length of an instance that gives none. */
    double length(double otherwise) {
        return Double.isNaN(defaultLength) ? otherwise : defaultLength;
    }

    double width(double otherwise) {
        return Double.isNaN(defaultWidth) ? otherwise : defaultWidth;
    }

    /** The junction at one end; {@code byArea} says whether JS applies, which needs the areas of both ends. */
    Mosfet.Diffusion diffusion(End end, double area, double perimeter, boolean byArea, double copies) {
        Depletion floor = Double.isNaN(end.capacitance)
                ? bottom.times(area)
                : new Depletion(end.capacitance, bottom.potential(), bottom.grading(), bottom.knee());
        return new Mosfet.Diffusion(
                new Junction.Law(
                        copies * (byArea && saturationDensity > 0 ? saturationDensity * area : junction.saturation()),
                        junction.slope()),
                floor.times(copies),
                sidewall.times(perimeter * copies));
    }

    double resistance(End end, double squares) {
        return Double.isNaN(end.resistance) ? sheetResistance * squares : end.resistance;
    }
}
